//! Every path that a release of the crate has offered. This fails to compile where one has gone.

#![allow(unused_imports)]

mod algebra {
    use satscope::algebra::{
        Claim, GeneratingSystem, MAX_CLASSIFIED_ORDER, MAX_ORDER, Problem, Property, PropertyError,
        Span, Structure, Table, Theorem, TooLarge,
    };
}

mod algebra_classify {
    use satscope::algebra::classify::{
        AlgebraClass, Attempt, Classifier, ClassifyConfig, ClassifyEvent, ClassifyState,
        DecisionNode, DecisionStatus, ID,
    };
}

mod analysis_cores {
    use satscope::analysis::cores::{
        ALGORITHMS, CoreError, CoreJob, CoreReport, CoreRequest, CoreStage, CoreStatus, Removal,
        Repair, write_core, write_rest,
    };
}

mod analysis_cubes {
    use satscope::analysis::cubes::{split, split_with};
}

mod analysis_facts {
    use satscope::analysis::facts::{
        ClauseFacts, Facts, GateCounts, GateKind, Occurrences, RecoveredGate, recover_gates,
    };
}

mod analysis_structure {
    use satscope::analysis::structure::{
        AnalysisError, AnalysisJob, AnalysisPicture, AnalysisReport, Backbone, Backdoor,
        DEFAULT_BUDGET, Elimination, Finding, PureMethod, PureRound, Question, SizeBounds,
        Strength, Subsolver,
    };
}

mod catalogue {
    use satscope::catalogue::{
        Algorithm, CatalogueError, Example, Family, OptionKind, OptionSpec, OptionValue, Options,
        Start, algorithm, algorithms, examples, families, specialists, start_lane,
    };
}

mod check {
    use satscope::check::{
        ForwardChecker, Hint, Justification, LemmaFault, ModelError, Progress, ProofChecker,
        ProofError, ProofWalk, RatCase, Scrutiny, TrimmedProof, Verified, WalkedLemma, check_cost,
        check_model, check_proof,
    };
}

mod constraints {
    use satscope::constraints::{
        Circuit, CircuitPicture, Connective, ConstraintError, Constraints, CountEncoding,
        EncodingChoices, EncodingSize, GateEncoding, Term,
    };
}

mod exercise {
    use satscope::exercise::{
        Answers, Exercise, ExerciseError, ExerciseKind, ExerciseQuestion, ExerciseRequest,
        ExerciseSet, MAX_CONFLICTS, MAX_COUNT, Mark, Marked, files, grade, grade_table, sheet,
        solution_key,
    };
}

mod experiment {
    use satscope::experiment::{
        Attempt, Configured, Design, EXPERIMENTS, Ending, Evidence, Experiment, ExperimentAxis,
        ExperimentError, ExperimentFinding, ExperimentPoint, ExperimentPreset, ExperimentQuestion,
        ExperimentRun, ExperimentSeries, ExperimentSummary, MAX_TRIALS, Observation, Parameter,
        ParameterKind, Results, Trial,
    };
}

mod experiment_statistics {
    use satscope::experiment::statistics::{
        LineFit, RankSum, crossover, dominates, fit_line, rank_sum,
    };
}

mod format {
    use satscope::format::{
        Cause, Evidence, Format, MAX_KEPT_TEXT, MAX_NESTING, ProblemError, ProofReader, ReadError,
        ReadHints, ReadOptions, Reading, Warning, open_proof, parse_literals, read,
        read_dimacs_without_names, read_model, read_or_icnf_with, read_str, read_text, read_with,
        sniff_evidence, visit_archive, write, write_dimacs, write_wcnf,
    };
    use satscope::format::{check_size, has_dimacs_header};
}

mod format_lrat {
    use satscope::format::lrat::{Reader, Step, write_deletion, write_lemma};
}

mod format_algebra {
    use satscope::format::algebra::AlgebraError;
}

mod format_drat {
    use satscope::format::drat::{Encoding, Position, Reader, Step, binary_to_text, write_step};
}

mod format_smtlib {
    use satscope::format::smtlib::ScriptError;
}

mod formula {
    use satscope::formula::{
        Assignment, ClauseId, Cost, Formula, HARD, Lit, MAX_VARIABLES, NoSolution, Normaliser,
        NotOnlyClauses, Origin, Var, Weights,
    };
}

mod generate {
    use satscope::generate::{
        GENERATORS, GenerateError, Generator, MAX_LITERALS, generate, generator,
    };
}

mod job {
    use satscope::job::{
        Breakpoint, COST, FAULTY_MODEL, Grade, Halt, HandError, HeatCounts, Job, Judgement, Lane,
        MAX_SEED, PhaseTotal, Profile, ProfileSample, Profiler, Question, Report, Settings,
        SettingsError, Status, Stops, Topic, Turn, Watcher, read_decisions,
    };
}

mod map {
    use satscope::map::{Communities, InteractionGraph, Layout, MAX_EDGES, MAX_POINTS, Picture};
}

mod nonboolean {
    use satscope::nonboolean::{
        Coding, EncodeError, Encoded, Encoding, MAX_ATOMS, MAX_DOMAIN, MAX_LITERALS, NbLit, NbPart,
        NbSize, Problem, Puzzle, Scheme,
    };
}

mod nonboolean_puzzles {
    use satscope::nonboolean::puzzles::{
        Board, Formulation, Graph, Grid, NbShape, Puzzle, Tournament, numbered,
    };
}

mod smt {
    use satscope::smt::Script;
}

mod solvers_clause_tree {
    use satscope::solvers::clause_tree::{
        AcsConfig, ClauseRule, ClauseTree, ClauseTreeConfig, ClauseTreeEvent, Contraction, Ending,
        Expansion, LiteralOrder,
    };
}

mod solvers_local {
    use satscope::solvers::local::{
        BEST, FALSE_CLAUSES, FlipReason, Limits, LocalEvent, LocalSearch, NOTE, PlateauConfig,
        ProbsatConfig, SchemeConfig, StrategyConfig, TabuProbe, TsatConfig, Walk, WeightingConfig,
    };
}

mod solvers_local_engine {
    use satscope::solvers::local::engine::{Engine, Graph, Keep};
}

mod solvers_maxsat {
    use satscope::solvers::maxsat::{
        CostTerm, LOWER_BOUND, MaxSat, MaxSatEvent, MaxSatState, Minimiser, Minimum, OPTIMAL,
        OllConfig, SoftWeightingConfig,
    };
}

mod solvers_nonboolean {
    use satscope::solvers::nonboolean::{NbEvent, NbWalksat};
}

mod solvers_order {
    use satscope::solvers::order::{Heuristic, Order, Ranking, TieBreak, induced_width};
}

mod solvers_portfolio {
    use satscope::solvers::portfolio::{
        Lane, Portfolio, PortfolioConfig, PortfolioState, RACE, Runner, Standing, WINNER,
    };
}

mod solvers_search {
    use satscope::solvers::search::{
        Activity, ActivityBar, Analysis, Branch, BranchCandidate, BranchContest, Cause, Deletion,
        DeletionFate, DeletionRow, Derivation, Explain, Fork, ImplicationGraph, Leaf, ProofInput,
        ProofLemma, ProofPicture, RecentConflicts, Refutation, Residual, Resolution, SearchEvent,
        SearchState, SearchTree, ShownClause, Trail, TreeNode, TreePicture, UipCut, WatchList,
    };
}

mod solvers_search_cdcl {
    use satscope::solvers::search::cdcl::{Backtracking, Cdcl, CdclConfig, Jumps};
}

mod solvers_search_cdcl_tuned {
    use satscope::solvers::search::cdcl::tuned::{
        EliminationTable, Fate, Lift, Modes, PairResolvent, Quoted, Repair, Simplification,
        TICKS_PER_EFFORT, Technique, Tuned, TunedConfig, TunedEvent, TunedState, TunedTree,
    };
}

mod solvers_search_dp_tsat {
    use satscope::solvers::search::dp_tsat::{DpTsat, DpTsatState};
}

mod solvers_search_dpll {
    use satscope::solvers::search::dpll::{Branching, Dpll, DpllConfig};
}

mod solvers_search_lookahead {
    use satscope::solvers::search::lookahead::{
        BackboneLiteral, Lookahead, LookaheadConfig, LookaheadState, ProbeFailure, ProbeLink,
    };
}

mod solvers_search_restricted {
    use satscope::solvers::search::restricted::{Myopia, Restricted, Restriction};
}

mod solvers_smt {
    use satscope::solvers::smt::{SmtEvent, SmtState, TheoryEvent, TheoryLayer};
}

mod solvers_symbolic {
    use satscope::solvers::symbolic::{
        BddProof, Config, DiagramRole, MAX_NODES, Method, OrderRule, Symbolic, SymbolicEvent,
        SymbolicState,
    };
}

mod solvers_two_sat {
    use satscope::solvers::two_sat::{
        ID, Implication, LiteralNode, NOT_2_CNF, TwoSat, TwoSatEvent, TwoSatState,
    };
}

mod step {
    use satscope::step::{
        AnyRun, Choice, ClausePage, ClauseRow, ClauseStatus, Counter, Curve, CurvePoint,
        EXTENSION_STRIDE, Event, Findings, Flow, Focus, HeatKind, History, Json, NoHistory,
        Outcome, Pause, Pick, PickKind, ProfileLog, ProofLog, ProofStep, Prospect, Random,
        Recorder, Refusal, Remaining, Run, RunPhase, Shortfall, Sink, Snapshot, Solver, Stats,
        Timeline, Totals, USER, VarStatus, bytes_of, to_json,
    };
}
