//! A set on paper: the sheet, with a page for each exercise, and the key. Both are one HTML file.

use super::{Exercise, ExerciseKind, resolution};
use crate::formula::Lit;
use crate::job::Job;
use crate::step::Action;

const STYLE: &str = "body{max-width:42em;margin:2em auto;padding:0 1em;font:11pt/1.5 Georgia,serif}\
section{margin-bottom:3em;break-inside:avoid}h2 small{float:right;font-weight:400}\
ul{columns:3 11em;padding:0;list-style:none}ul b{display:inline-block;width:2.4em}\
.sheet section{break-after:page}.sheet section:last-child{break-after:auto}\
.sheet ol li{margin-top:1.6em;border-bottom:1px solid #999}a{font-size:8pt;overflow-wrap:anywhere}";

fn page(title: &str, class: &str, body: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n<title>{title}</title>\n\
         <style>{STYLE}</style>\n<main class=\"{class}\">\n{body}</main>\n</html>\n"
    )
}

/// An exercise as it is worked by hand.
#[derive(Default)]
struct Worked {
    task: String,
    /// What to fill in on each line, with what belongs there.
    lines: Vec<(String, String)>,
}

fn clause_text(job: &Job, literals: &[Lit]) -> String {
    if literals.is_empty() { "the empty clause".into() } else { job.spell_all(literals, " ∨ ") }
}

fn work(exercise: &Exercise) -> Worked {
    let (mut job, mut lines) = (exercise.job(), Vec::new());
    if exercise.kind == ExerciseKind::Resolution {
        let numbers = exercise.formula.len() + 1..;
        for (number, step) in numbers.zip(resolution::refute(&exercise.formula)) {
            let [first, second] = step.premises;
            let prompt = format!("c{number}, from c{first} and c{second}");
            lines.push((prompt, clause_text(&job, &step.resolvent)));
        }
        return Worked { task: "Refute the formula: write down each resolvent.".into(), lines };
    }
    // The decisions, or GSAT's first assignment, and the trail since the last line.
    let (mut given, mut trail) = (Vec::new(), Vec::new());
    while let Some(event) = exercise.next_step(&mut job) {
        let holding = |var: crate::formula::Var| {
            job.spell(var.lit(job.run().value(var.lit(true)) == Some(true)))
        };
        let mut add = |prompt: &str, answer: String| lines.push((prompt.to_owned(), answer));
        match (event.action, event.variable) {
            (Action::Propagate { literal, clause }, _) => {
                let forced = format!("{} (c{clause})", job.spell(literal));
                match exercise.kind {
                    ExerciseKind::Propagation => add("Forced", forced),
                    _ => trail.push(forced),
                }
            }
            (Action::Conflict { .. }, _) => {
                let clause = job.run().event_clause().map_or(0, |id| id.number());
                add(
                    "Assignments up to the conflict",
                    format!("{}; c{clause} is false", trail.join(", ")),
                );
                trail.clear();
            }
            (Action::Learn { literals, .. }, _) => {
                let clause = job.run().event_clause().map_or(0, |id| id.number());
                add(&format!("Learned clause c{clause}"), clause_text(&job, &literals));
            }
            (Action::Backjump { level, .. }, _) => add("Jump back to level", level.to_string()),
            (Action::Backtrack { level, .. }, Some(var)) => {
                add("Level that tries its other branch", level.to_string());
                trail.push(holding(var));
            }
            (Action::Flip(var), _) => add("Flip", job.spell(var.lit(true))),
            (_, Some(var)) if event.kind == "decide" => {
                given.push(holding(var));
                trail.push(format!("decide {}", holding(var)));
            }
            _ if event.kind == "start" => {
                given.extend(exercise.formula.own_variables().map(holding))
            }
            _ if exercise.kind == ExerciseKind::Flips || trail.is_empty() => {}
            _ => add("Assignments up to the model", trail.join(", ")),
        }
    }
    let given = given.join(", ");
    let task = match exercise.kind {
        ExerciseKind::Propagation => {
            "Propagate until no clause is unit. Give each literal with the clause that forces it."
                .into()
        }
        ExerciseKind::Flips => format!(
            "Run GSAT from {given}. Each time, flip the variable that leaves the fewest clauses false."
        ),
        ExerciseKind::Dpll => format!(
            "Run DPLL, without pure literals. When a decision is due, take the next of {given}."
        ),
        _ => format!(
            "Run CDCL, learning at the first UIP. When a decision is due, take the next of {given}."
        ),
    };
    Worked { task, lines }
}

fn section(exercise: &Exercise, before: &str, is_key: bool, after: &str) -> String {
    let (Worked { task, lines }, job) = (work(exercise), exercise.job());
    let (title, name, id) = (exercise.kind.title(), &exercise.name, exercise.id());
    let mut html = format!(
        "<section>\n<h2>{title} <small>{name}, id {id}</small></h2>\n{before}<p>{task}</p>\n<ul>\n"
    );
    for clause in exercise.formula.ids() {
        let text = clause_text(&job, exercise.formula.clause(clause));
        html += &format!("<li><b>c{clause}</b> {text}</li>\n");
    }
    html += "</ul>\n<ol>\n";
    for (prompt, answer) in lines {
        html += &format!("<li>{prompt}: {}</li>\n", if is_key { &answer } else { "" });
    }
    html + "</ol>\n" + after + "</section>\n"
}

pub fn sheet(exercises: &[Exercise], site: &str) -> String {
    let mut body = String::new();
    for exercise in exercises {
        let link =
            exercise.link(site).replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
        let after = format!("<p>Or do it in the browser:<br><a href=\"{link}\">{link}</a></p>\n");
        body += &section(exercise, "<p>Name: ______________________________</p>\n", false, &after);
    }
    page("Exercises", "sheet", &body)
}

pub fn solution_key(exercises: &[Exercise]) -> String {
    let mut body = "<h1>Key</h1>\n<p>Where several clauses are unit at once, any order is right. \
                    Another order can lead to another conflict, and to another learned clause.</p>\n"
        .to_owned();
    exercises.iter().for_each(|exercise| body += &section(exercise, "", true, ""));
    page("Key", "key", &body)
}
