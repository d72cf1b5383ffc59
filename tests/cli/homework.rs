//! `satscope exercises` and `satscope grade`.

use crate::harness::Folder;
use satscope::exercise::{
    Answers, Exercise, ExerciseKind, ExerciseRequest, ExerciseSet, Mark, grade,
};
use satscope::formula::Lit;
use satscope::job::Grade;
use serde_json::Value;
use std::collections::HashSet;

fn set(kind: ExerciseKind, count: usize) -> Vec<Exercise> {
    ExerciseSet::new(ExerciseRequest::new(kind, count)).unwrap().collect()
}

fn file(exercise: &Exercise, student: &str, answers: &[&str]) -> String {
    let answers = answers.iter().map(|&answer| answer.into()).collect();
    Answers { student: student.into(), exercise: exercise.clone(), answers }.to_text()
}

#[test]
fn each_cdcl_exercise_has_its_conflicts_and_a_backjump_in_the_trace() {
    let folder = Folder::new();
    for conflicts in [1, 3] {
        let words =
            format!("exercises cdcl --count 8 --seed 7 --conflicts {conflicts} --out {conflicts}");
        assert_eq!(folder.run(&words).code, Some(0));
        for number in 1..=8 {
            let trace =
                folder.run(&format!("trace {conflicts}/cdcl-7-0{number}.cnf --algorithm cdcl"));
            let events: Vec<Value> =
                trace.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
            assert_eq!(
                events.iter().filter(|event| event["kind"] == "conflict").count(),
                conflicts
            );
            let skips = |event: &Value| {
                event["from"].as_u64().unwrap() > event["level"].as_u64().unwrap() + 1
            };
            assert!(events.iter().any(|event| event["kind"] == "backjump" && skips(event)));
        }
        assert_eq!(folder.run(&words).code, Some(0), "the same set may be written again");
    }
    let key = folder.read("1/key.html");
    assert!(folder.run("exercises dpll --count 2 --out 1").err.contains("choose another folder"));
    assert_eq!(folder.read("1/key.html"), key);
    assert!(
        key.contains("Jump back to level: 1") && !folder.read("1/sheet.html").contains("level: 1")
    );
    for words in ["cdcl --count 0", "flips --count 1 --conflicts 2", "sudoku --count 1"] {
        assert_eq!(folder.run(&format!("exercises {words} --out none")).code, Some(1));
        assert!(!folder.path("none").exists());
    }
}

#[test]
fn a_set_is_of_different_formulas_with_equally_many_questions() {
    for (kind, questions) in ExerciseKind::ALL.into_iter().zip([6, 9, 4, 5, 4]) {
        let exercises = set(kind, 40);
        let clauses = |it: &Exercise| {
            let mut clauses: Vec<_> = it.formula().clauses().map(<[Lit]>::to_vec).collect();
            clauses.sort();
            clauses
        };
        assert_eq!(exercises.iter().map(clauses).collect::<HashSet<_>>().len(), 40);
        for exercise in &exercises {
            let code = exercise.code();
            assert_eq!(Exercise::from_code(&code).unwrap().questions().len(), questions, "{code}");
            assert!((0..code.len()).all(|end| Exercise::from_code(&code[..end]).is_err()));
        }
    }
}

#[test]
fn each_resolvent_that_is_asked_for_is_one_and_the_last_is_empty() {
    for exercise in set(ExerciseKind::Resolution, 40) {
        let mut known: Vec<Vec<Lit>> = exercise.formula().clauses().map(<[Lit]>::to_vec).collect();
        for (place, question) in exercise.questions().iter().enumerate() {
            let numbers = question.text.split(|c: char| !c.is_ascii_digit());
            let premises = numbers.filter_map(|word| word.parse::<usize>().ok());
            let both: Vec<Lit> = premises.flat_map(|number| known[number - 1].clone()).collect();
            let (clashing, resolvent): (Vec<Lit>, Vec<Lit>) =
                both.iter().partition(|&&lit| both.contains(&!lit));
            assert_eq!(clashing.len(), 2);
            let typed = |clause: &[Lit]| {
                clause.iter().map(|lit| format!("{lit} ")).collect::<String>() + "0"
            };
            assert_eq!(exercise.judge(place, &typed(&resolvent)), Ok(Grade::Right));
            assert_eq!(exercise.judge(place, &typed(&both)), Ok(Grade::Wrong));
            known.push(resolvent.into_iter().collect::<HashSet<_>>().into_iter().collect());
        }
        assert_eq!(known.last(), Some(&Vec::new()));
    }
}

#[test]
fn every_forced_literal_is_correct_and_no_other() {
    let mut sound = 0;
    for exercise in set(ExerciseKind::Propagation, 10) {
        // After the unit clause, these are the other literals of the binary clauses that it shortens.
        let clauses = || exercise.formula().clauses();
        let unit = clauses().find(|clause| clause.len() == 1).unwrap()[0];
        for lit in
            exercise.formula().own_variables().flat_map(|var| [var.lit(true), var.lit(false)])
        {
            let is_forced = lit.var() != unit.var()
                && clauses().any(|it| it.len() == 2 && it.contains(&lit) && it.contains(&!unit));
            let marks = grade(file(&exercise, "", &["", &lit.to_string()]).as_bytes()).marks;
            assert_eq!(
                (marks[0].0, marks[1].0 != Mark::Wrong, marks[2].0),
                (Mark::Skipped, is_forced, Mark::Unanswered)
            );
            sound += usize::from(marks[1].0 == Mark::Sound);
        }
    }
    assert!(sound > 0);
}

#[test]
fn a_file_is_marked_however_it_was_saved_and_not_once_it_is_changed() {
    let text = file(&set(ExerciseKind::Cdcl, 1)[0], "Zoë\nchecksum: 0", &["x2 ∨ ¬x9", "3"]);
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in
        [text.as_bytes(), text.replace('\n', " \r\n").as_bytes(), text.trim().as_bytes(), &utf16]
    {
        let marks: Vec<Mark> = grade(bytes).marks.into_iter().map(|(mark, _)| mark).collect();
        assert_eq!(marks, [Mark::Right, Mark::Wrong, Mark::Unanswered, Mark::Unanswered]);
    }
    let bytes = text.trim().as_bytes();
    for place in 0..bytes.len() {
        let changed = [&bytes[..place], b"~", &bytes[place + 1..]].concat();
        for marked in [grade(&changed[..]), grade(&bytes[..place])] {
            assert!(marked.fault.is_some() && marked.marks.is_empty(), "at byte {place}");
        }
    }
}

#[test]
fn the_table_has_a_row_for_each_file_and_keeps_text_as_text() {
    let folder = Folder::new();
    let text = file(&set(ExerciseKind::Cdcl, 1)[0], "=1+1, \"\u{1b}[2J", &["-x9 x2", "2"]);
    folder.write("good.txt", &text);
    folder.write("edited.txt", &text.replace("answer: 2", "answer: 1"));
    let csv = folder.run("grade good.txt edited.txt sat.cnf gone.txt --csv").out;
    let rows: Vec<&str> = csv.lines().collect();
    assert_eq!(rows[0], "file,student,exercise,id,correct,questions,note,q1,q2,q3,q4,a1,a2,a3,a4");
    assert!(rows[1].starts_with("good.txt,\"'=1+1, \"\" [2J\",cdcl-0-01,"), "{csv}");
    assert!(rows[1].ends_with(",2,4,,right,right,unanswered,unanswered,'-x9 x2,2,,"), "{csv}");
    for (row, cause) in rows[2..].iter().zip(["edited", "no answer file", "could not be read"]) {
        assert!(row.contains(cause) && !row.contains("right"), "{row}");
    }
    assert_eq!(folder.run("grade good.txt edited.txt").out.lines().count(), 3);
}

#[test]
fn an_answer_file_of_version_1_keeps_its_marks() {
    let marks = grade(&include_bytes!("../released/answers-1.txt")[..]).marks;
    assert_eq!(
        marks.into_iter().map(|(mark, _)| mark).collect::<Vec<_>>(),
        [Mark::Right, Mark::Right, Mark::Right, Mark::Skipped]
    );
}
