// logic-solver as a command. The clauses go straight to its MiniSat, which is its quickest way in.

import MiniSat from "logic-solver/minisat_wrapper.js";
import { clausesOf } from "./files.js";

const solver = new MiniSat();
const satisfiable = clausesOf(process.argv[2]).every((c) => solver.addClause(c)) && solver.solve();
if (satisfiable) {
  const values = solver.getSolution().slice(1);
  console.log(`v ${values.map((value, i) => (value ? i + 1 : -i - 1)).join(" ")} 0`);
}
process.exitCode = satisfiable ? 10 : 20;
