//! What every algorithm of the catalogue is held to. Registering one there brings it in here.

mod answers;
mod bounds;
mod case;
mod corpus;
mod golden;
mod hand;
mod long_runs;
mod maxsat;
mod oracle;
mod peers;
mod pictures;
mod profile;
mod speed;
mod stepping;
mod structure;
mod structured;
mod truth;
