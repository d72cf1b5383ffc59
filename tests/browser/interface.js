// The public interface as plain lines, one for each thing that a user's program may rely on.

import { fileURLToPath } from "node:url";
import ts from "typescript";
import { algorithms, examples } from "satscope";
import { dimacs, pigeons, satscope } from "../formulas.js";

/** Private fields, and Lit's life cycle. */
const HIDDEN = /^(#|__#|(render|updated|willUpdate|(dis)?connectedCallback)$)/;

/**
 * Each export's signature or fields. A union has a line for each member, and a function one for
 * each overload, so that they may grow.
 */
export function declarations() {
  const entries = ["engine", "widget"].map((folder) =>
    fileURLToPath(new URL(`../../pkg/types/${folder}/index.d.ts`, import.meta.url)),
  );
  const program = ts.createProgram(entries, { strict: true, module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const text = (type) => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  const signatures = (type) => {
    const overloads = type.getCallSignatures();
    if (overloads.length < 2) return [text(type)];
    const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.WriteArrowStyleSignature;
    return overloads.map((one) => checker.signatureToString(one, undefined, flags));
  };
  const members = (type) => (type.isUnion() ? type.types : [type]);
  const ours = ({ declarations }) =>
    declarations?.some((node) => !node.getSourceFile().fileName.includes("/node_modules/"));
  const shape = (name, type) => {
    const fields = type.getProperties().filter((field) => ours(field) && !HIDDEN.test(field.name));
    if (fields.length === 0) return [`type ${name}: ${text(type)}`];
    const kind = type.getProperty("kind");
    const tag = kind && checker.getTypeOfSymbol(kind).value;
    return fields.flatMap((field) =>
      members(checker.getTypeOfSymbol(field)).map(
        (one) =>
          `type ${name}${tag ? `(${tag})` : ""}.${field.name.replace(/@\d+$/, "")}: ${text(one)}`,
      ),
    );
  };
  return entries.flatMap((entry) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
      .flatMap((exported) => {
        const isAlias = exported.flags & ts.SymbolFlags.Alias;
        const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
        if (!(symbol.flags & ts.SymbolFlags.Type))
          return signatures(checker.getTypeOfSymbol(symbol)).map(
            (one) => `export ${exported.name}: ${one}`,
          );
        return members(checker.getDeclaredTypeOfSymbol(symbol)).flatMap((type) =>
          shape(exported.name, type),
        );
      }),
  );
}

export async function catalogue() {
  const options = (await algorithms()).flatMap(({ id, options }) => [
    `algorithm ${id}`,
    ...options.flatMap(({ key, choices }) =>
      (choices ?? [""]).map((choice) => `option ${id} ${key} ${choice}`.trim()),
    ),
  ]);
  return [...options, ...(await examples()).map(({ id }) => `example ${id}`)];
}

export function flags() {
  const commands = satscope(["--help"]).stdout.match(/Commands:\n(.*?)\n\n/s)[1];
  return commands
    .match(/(?<=^ {2})[a-z]+/gm)
    .filter((command) => command !== "help")
    .flatMap((command) =>
      satscope([command, "--help"])
        .stdout.match(/(?<=^ {2}(-\w,| {3}) )--[a-z-]+/gm)
        .map((flag) => `flag ${command} ${flag}`),
    );
}

const COMMANDS = [
  ["solve - --algorithm cdcl", "a & (b | c)"],
  ["solve - --algorithm acs", dimacs(pigeons(3))],
  ["solve - --algorithm walksat --max-steps 99", dimacs(pigeons(3))],
  ["solve - --algorithm bdd-be", dimacs(pigeons(3))],
  ["solve -", "(declare-const x Int) (assert (> x 2)) (check-sat)"],
  ["core - --minimal", dimacs(pigeons(3))],
  ["analyse - --backbone", "a & (b | c)"],
  ["analyse - --backdoor strong", dimacs(pigeons(2))],
  ["analyse - --pure", "a & (b | c)"],
  ["stats -", dimacs(pigeons(3))],
  ["classify loop --order 4", ""],
  ["algorithms", ""],
];

/** The path and type of every value that the commands print with `--json`. */
export function json() {
  const paths = (value, path) => {
    if (Array.isArray(value)) return value.flatMap((item) => paths(item, `${path}[]`));
    if (value === null || typeof value !== "object")
      return [`${path} ${value === null ? "null" : typeof value}`];
    return Object.entries(value).flatMap(([key, item]) => paths(item, `${path}.${key}`));
  };
  return COMMANDS.flatMap(([words, input]) =>
    paths(JSON.parse(satscope([...words.split(" "), "--json"], input).stdout), `json ${words}: `),
  );
}
