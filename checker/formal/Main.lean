import Planeaug.Input.Certificate
import Planeaug.Theorems
/-! The executable. It imports the theorems, so it cannot be built unless they hold.

With `--lines`, it answers each line `[GRAPH, SOLUTION, CERTIFICATE]` with a line
`CODE BOUND MESSAGE`. If the certificate has `costs`, BOUND is a cost in their whole numbers, not
divided by `scale`; otherwise it is a number of edges. A `null` solution asks whether none exists.

| CODE | With a solution | With `null` | BOUND |
| --- | --- | --- | --- |
| 0 | it is feasible, and meets the bound | none exists | the solution's own; 0 for `null` |
| 1 | it is rejected | | 0 |
| 2 | bad input | bad input | 0 |
| 3 | it is feasible, and above the bound | one may exist | what the certificate shows | -/
open Planeaug

def usage := "usage: planeaug-formal GRAPH SOLUTION [CERTIFICATE] [--target TARGET]
       planeaug-formal --infeasible GRAPH CERTIFICATE [--target TARGET]
       planeaug-formal --lines

Exit codes: 0 feasible and minimum, 1 rejected, 2 bad input, 3 feasible, minimality not shown.
If the certificate has costs, it is their total that must be least.
With --infeasible: 0 no augmentation with the allowed pairs exists, 3 that is not shown.
With --lines, each line of input is a list [GRAPH, SOLUTION, CERTIFICATE], and each line of output
is that exit code, the lower bound and the message. The solution null stands for --infeasible."

/-- A name for messages, and the content. -/
abbrev File := String × Json

def File.read {α : Type} (file : File) (read : Json → Except String α) : Except String α :=
  (read file.2).mapError (s!"{file.1}: {·}")

def load (path : String) : IO File := do
  match Json.parse (← IO.FS.readBinFile path) with
  | .ok json => return (path, json)
  | .error why => throw (.userError s!"{path}: {why}")

/-- The flag's target, else that of the first file to state one. -/
def chooseTarget (flag : Option String) (files : List File) : Except String String := do
  if let some target := flag then return target
  return (← files.findSomeM? (·.read readTarget)).getD "2-edge"

/-- The exit code, the lower bound and the message. Without a solution, ask whether none exists. -/
def judge (graph : File) (solution certificate : Option File) (flag : Option String) :
    Except String (UInt32 × Nat × String) := do
  let (names, G) ← graph.read readGraph
  let offered ← solution.mapM (·.read (readSolution names))
  let { proof, costs, scale, flaw } := (← certificate.mapM (·.read (readCertificate names G))).getD {}
  let name ← chooseTarget flag ((solution <|> certificate).toList ++ [graph])
  let target ← targetNamed name
  let badGraph := s!"{graph.1}: the graph is not simple, connected and plane"
  let flaw := (flaw.map (s!"; the cuts show nothing: {·}")).getD ""
  let amount := fun cost : Nat => if scale == 1 then toString cost else s!"{cost}/{scale}"
  let found := s!"{name}-connected; vertices: {G.size}" ++
    (offered.map (s!", new edges: {·.2.length}")).getD ""
  let answer : CostVerdict → Except String (UInt32 × Nat × String)
    | .cheapest total => return (0, total,
      s!"feasible and cheapest: {found}, cost: {amount total}, cost shown to be needed: {amount total}")
    | .feasible total bound => return (3, bound,
      s!"feasible: {found}, cost: {amount total}, cost shown to be needed: {amount bound}{flaw}")
    | .infeasible => return (0, 0, s!"infeasible: the allowed pairs cannot make it {found}")
    | .undecided bound => return (3, bound,
      s!"not shown to be infeasible: {found}, cost shown to be needed: {amount bound}{flaw}")
    | .rejected why => return (1, 0, s!"rejected: {why}")
    | .badGraph => throw badGraph
  match offered, costs with
  | some (H, new), some costs => answer (checkCheapest target costs G H new proof)
  | none, some costs => answer (checkInfeasible target costs G proof)
  | none, none =>
    unless checkPlane G (tablesOf G) do throw badGraph
    return (3, 0, "not shown to be infeasible: the certificate has no costs")
  | some (H, new), none =>
    match check target G H new proof with
    | .minimum => return (0, new.length, s!"feasible and minimum: {found}")
    | .feasible bound => return (3, bound, s!"feasible: {found}, shown to be needed: {bound}{flaw}")
    | .rejected why => answer (.rejected why)
    | .badGraph => throw badGraph

def serve : IO UInt32 := do
  let (input, output) := (← IO.getStdin, ← IO.getStdout)
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    let answer := do
      -- Reading a line turns each bad byte into this character, which would merge names.
      if line.contains '\uFFFD' then throw "the line is not UTF-8"
      let .list #[graph, solution, certificate] ← Json.parse line.toUTF8
        | throw "expected three items"
      let solution := if solution matches .null then none else some ("solution", solution)
      judge ("graph", graph) solution (some ("certificate", certificate)) none
    let (code, bound, message) := match answer with
      | .ok answer => answer
      | .error why => (2, 0, why)
    output.putStrLn s!"{code} {bound} {message}"
    output.flush
  return 0

def run (graph : String) (solution certificate flag : Option String) : IO UInt32 := do
  let (graph, solution, certificate) := (← load graph, ← solution.mapM load, ← certificate.mapM load)
  let stated := fun file : File => (readTarget file.2).toOption.join
  let overrides := match flag, (solution <|> certificate).bind stated, stated graph with
    | none, some new, some old => if new == old then none else some (new, old)
    | _, _, _ => none
  let whose := if solution.isSome then "solution" else "certificate"
  let (code, _, message) ← IO.ofExcept (judge graph solution certificate flag)
  if let some (new, old) := overrides then
    IO.eprintln s!"note: the {whose}'s target {new} overrides the graph's {old}"
  IO.println message
  return code

def main (args : List String) : IO UInt32 := do
  try
    let (args, flag) := match args.reverse with
      | target :: "--target" :: rest => (rest.reverse, some target)
      | _ => (args, none)
    match args, flag with
    | ["--lines"], none => serve
    | ["--help"], _ | ["-h"], _ => IO.println usage *> pure 0
    | ["--infeasible", g, c], _ => run g none c flag
    | "--infeasible" :: _, _ => IO.eprintln usage *> pure 2
    | [g, s], _ => run g s none flag
    | [g, s, c], _ => run g s c flag
    | _, _ => IO.eprintln usage *> pure 2
  catch error =>
    IO.eprintln s!"error: {error}"
    return 2
