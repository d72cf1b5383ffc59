// Runs the commands and the JavaScript of the README and of docs/, and follows their links.
// tests/browser/docs.spec.js shows their HTML.

import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { format } from "node:util";
import { blocksOf, commandsIn, filesIn, PAGES, read, root } from "../manual.js";

const FORMULA = "p cnf 4 3\n1 2 0\n-1 3 0\n-3 4 0\n";

/** Stand-ins for the files that a page expects its reader to have. */
const READERS_FILES = {
  "formula.cnf": FORMULA,
  "formula.icnf": "p inccnf\n1 2 0\na -1 0\n",
  "graph.col": "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n",
};

/** What stands for each placeholder of a synopsis. */
const PLACEHOLDERS = [
  [/\bFILE\.icnf\b/g, "formula.icnf"],
  [/\bFILE\b/g, "formula.cnf"],
  [/\bN\b/g, "3"],
  [/\bSECONDS\b/g, "10"],
  [/\bTEXT\b/g, "commutative"],
  [/\bFAMILY\b/g, "random"],
  [/(?<=experiment )NAME\b/g, "growth"],
  [/(?<=generate .*)KEY=VALUE/g, "variables=5"],
  [/(?<=classify .*)KEY=VALUE/g, "search=tuned"],
  [/(?<=experiment .*)KEY=VALUE/g, "seed=1"],
];

/** The command line's exit codes for anything but an error. */
const GOOD_EXITS = ["0", "10", "20", "30"];

/** Each way to read `a|b`, which is a choice where it has no spaces and is not quoted. */
function withEachChoice(line) {
  const [choice] = line.match(/(?<=^[^'"]* )[\w+-]+(\|[\w+-]+)+/) ?? [];
  return choice?.split("|").flatMap((word) => withEachChoice(line.replace(choice, word))) ?? [line];
}

/** The commands that a synopsis stands for: with no `[optional part]`, and with each in turn. */
function instancesOf(synopsis) {
  const optional = / \[(--[^\]]*)\](?:\.\.\.)?/g;
  const bare = synopsis.replace(optional, "");
  const parts = [...synopsis.matchAll(optional)].flatMap(([, part]) => part.split(" | "));
  return [bare, ...parts.map((part) => `${bare} ${part}`)]
    .flatMap(withEachChoice)
    .map((line) => PLACEHOLDERS.reduce((text, [name, value]) => text.replace(name, value), line));
}

function runInShell({ line, isInline, output }, cwd) {
  // An experiment takes up to minutes with its usual number of runs at each point.
  const shortened = line.replace(/satscope experiment \w[^|>]*/, "$& --set runs=1 ");
  const script = `${shortened}\necho -n "\${PIPESTATUS[@]}" >&3`;
  const ran = spawnSync("bash", ["-c", script], {
    cwd,
    env: { ...process.env, PATH: join(root, "target", "debug") + delimiter + process.env.PATH },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    timeout: 60_000,
  });
  // A sentence may name a command and its flags without a file. An unknown name is another error.
  if (isInline && /^satscope( \w+)?( --[\w-]+)*$/.test(line))
    if (ran.stderr.includes("required arguments were not provided")) return;
  for (const code of ran.output[3].split(" "))
    expect.soft(GOOD_EXITS, `${line}\n${ran.stderr}`).toContain(code);
  if (output !== undefined) expect.soft(ran.stdout, line).toBe(output);
}

const sourceOf = (folders, suffix) =>
  folders.flatMap((folder) => filesIn(folder, suffix).map(read)).join("\n");

function expectNodeScript(path, args) {
  const source = read(path);
  for (const [, flag] of args.matchAll(/--(\w+)/g))
    expect(source, `${path} takes --${flag}`).toMatch(
      new RegExp(`"--${flag}"|\\b${flag}: \\{ type`),
    );
}

function expectNpmScript(name, args = "") {
  const script = JSON.parse(read("package.json")).scripts[name];
  expect(script, `the script ${name}`).toBeDefined();
  const paths = [...script.matchAll(/node (\S+)/g)].map(([, path]) => path);
  paths.forEach((path) => expectNodeScript(path, path === paths.at(-1) ? args : ""));
}

function expectCargoTarget(kind, args) {
  const [, crate] = /-p satscope-(\S+)/.exec(args) ?? [];
  const [, target] = new RegExp(`--${kind} (\\S+)`).exec(args) ?? [];
  const folder = crate ? `crates/${crate}` : ".";
  const home = target ? join(folder, kind === "test" ? "tests" : "benches", target) : folder;
  const isFolder = existsSync(join(root, home));
  const source = isFolder ? sourceOf([home], ".rs") : read(`${home}.rs`);
  const names = args.replace(/(-p|--test|--bench) \S+|--ignored|--(?= )|\bNAME\b/g, "");
  for (const name of names.match(/\S+/g) ?? [])
    expect(source, `${home} has ${name}`).toMatch(
      new RegExp(kind === "test" ? `(fn|mod) \\w*${name}` : `\\("${name}", `),
    );
}

function expectSpecs(args) {
  const specs = filesIn("tests", ".spec.js").join("\n");
  for (const word of args.split(" ")) {
    const [, project] = /^--project=(.*)/.exec(word) ?? [];
    if (project) expect(read("playwright.config.js")).toContain(`name: "${project}"`);
    else expect(specs).toContain(word);
  }
}

/**
 * The commands that this test does not run, each kind with its reason and with what is checked in
 * its place. Any other command is run.
 */
const NOT_RUN = [
  // These are the test run itself, or parts of it.
  [/^npm (test|start)$/, expectNpmScript],
  [/^(\.ci\/run)$/, (path) => expect(read(path)).toContain("npm test")],
  [/^cargo (test) (.*)/, expectCargoTarget],
  [/^npx playwright test (.*)/, expectSpecs],
  // Builds, benchmarks and fuzzing take minutes, and most need files from outside the project. The
  // formatter and the screenshots would change the checkout.
  [/^npm run (\S+)(.*)/, expectNpmScript],
  [/^node (scripts\/\S+)(.*)/, expectNodeScript],
  [/^cargo (bench) (.*)/, expectCargoTarget],
  // Cargo's own commands, which take minutes. The tests run the debug build of the same program.
  [/^cargo (install --path \.|build --release|doc --open)$/],
  // package.spec.js packs the package, installs it and starts its command. It installs from git
  // only with SATSCOPE_FROM_GIT, as that is a whole build.
  [/^npm pack$|^npx satscope$|^npm install git\+\S+$/],
  [
    /^npm install \S*\/(\S+\.tgz)$/,
    (tarball) => expect(tarball).toBe(`satscope-${JSON.parse(read("package.json")).version}.tgz`),
  ],
  // It needs GNU parallel. tests/cli/parallel.rs reads it from the page, and runs it.
  [/^satscope cubes .* parallel --halt /],
];

/** The test and benchmark code, which is what reads the variables that the pages set. */
function expectVariablesToBeRead(settings) {
  const crateTests = filesIn("crates", ".rs").filter((path) => path.includes("tests"));
  const paths = ["tests", "benches"].flatMap((it) => [
    ...filesIn(it, ".js"),
    ...filesIn(it, ".rs"),
  ]);
  for (const [, name] of settings.matchAll(/(\w+)=/g)) {
    const isRead = (path) => new RegExp(`(env\\.|")${name}\\b`).test(read(path));
    expect([...paths, ...crateTests].some(isRead), `something reads ${name}`).toBe(true);
  }
}

for (const page of PAGES.filter((page) => commandsIn(page).length > 0)) {
  test(`the commands of ${page.path} work, in their order`, () => {
    // The folder stands for the checkout, and takes the files that the commands write.
    const folder = test.info().outputPath();
    mkdirSync(folder, { recursive: true });
    for (const name of ["src", "tests", "examples"])
      symlinkSync(join(root, name), join(folder, name));
    for (const [name, text] of Object.entries(READERS_FILES))
      writeFileSync(join(folder, name), text);

    for (const command of commandsIn(page)) {
      const [, settings, line] = /^((?:[A-Z_]+=\S+ )*)(.*)/.exec(command.line);
      const [pattern, check] = NOT_RUN.find(([pattern]) => pattern.test(line)) ?? [];
      if (pattern) {
        expectVariablesToBeRead(settings);
        check?.(...pattern.exec(line).slice(1));
      } else {
        // These could install things, or start the tests again.
        expect(line, "it needs an entry in NOT_RUN").not.toMatch(/^(npm|npx|cargo) /);
        for (const line of instancesOf(command.line)) runInShell({ ...command, line }, folder);
      }
    }
  });
}

/** Stand-ins for the values that an example leaves to its reader. */
const READERS_VALUES = {
  input: FORMULA,
  text: READERS_FILES["graph.col"],
  workers: 1,
  signal: new AbortController().signal,
  onProgress: () => undefined,
};

const AsyncFunction = (async () => undefined).constructor;

for (const path of new Set(blocksOf("js").map(({ path }) => path))) {
  test(`the JavaScript of ${path} runs, and prints what its comments say`, async () => {
    const printed = [];
    const console = { log: (...values) => printed.push(format(...values).replace(/\s/g, "")) };
    const given = { ...READERS_VALUES, console, load: (name) => import(name) };
    // A block that imports nothing goes on from the one before it.
    const blocks = blocksOf("js").filter((block) => block.path === path);
    for (const program of blocks
      .map(({ code }) => code)
      .join("")
      .split(/(?<!^import .*\n)^(?=import )/m)) {
      printed.length = 0;
      const body = program.replace(/^import (\{.*\}) from (".*");/gm, "const $1 = await load($2);");
      await new AsyncFunction(...Object.keys(given), `{${body}}`)(...Object.values(given));
      const promised = [...program.matchAll(/^console\.log\(.*\); \/\/ (.*)/gm)];
      const expected = promised.map(([, text]) => text.replace(/\s/g, ""));
      expect(printed.slice(0, expected.length)).toEqual(expected);
    }
  });
}

test("each Rust example is a doc test, which `cargo test` runs", () => {
  const comments = sourceOf(["src", "crates"], ".rs").replace(/^ *\/\/[/!] ?/gm, "");
  const docTests = comments.split("```\n").map((block) => block.replace(/^# .*\n/gm, ""));
  expect(blocksOf("rust")).not.toEqual([]);
  for (const { path, code } of blocksOf("rust"))
    expect(docTests.includes(code), `${path}:\n${code}`).toBe(true);
});

test("each link leads to a file, and to a heading if it names one", () => {
  const anchorsOf = (path) =>
    [...PAGES.find((page) => page.path === path).prose.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap(({ path, prose }) =>
    [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(path), file) : path;
        return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${path}: ${link}`),
  );
  expect(broken).toEqual([]);
});
