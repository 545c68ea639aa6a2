import Planeaug.Input.Files
import Planeaug.Theorems
/-! The executable. It imports the theorems, so it cannot be built unless they hold. -/
open Planeaug

def usage := "usage: planeaug-formal GRAPH SOLUTION [CERTIFICATE] [--target TARGET]
       planeaug-formal --lines

Exit codes: 0 feasible and minimum, 1 rejected, 2 bad input, 3 feasible, minimality not shown.
With --lines, each line of input is a list [GRAPH, SOLUTION, CERTIFICATE], and each line of output
is that exit code, the lower bound and the message."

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

/-- The exit code, the lower bound and the message. -/
def judge (graph solution : File) (certificate : Option File) (target : Option String) :
    Except String (UInt32 × Nat × String) := do
  let (names, G) ← graph.read readGraph
  let (H, new) ← solution.read (readSolution names)
  let proof ← certificate.mapM (·.read (readCertificate names))
  let target ← chooseTarget target [solution, graph]
  let found := s!"{target}-connected; vertices: {G.size}, new edges: {new.length}"
  match check (← targetNamed target) G H new (proof.getD {}) with
  | .minimum => return (0, new.length, s!"feasible and minimum: {found}")
  | .rejected why => return (1, 0, s!"rejected: {why}")
  | .badGraph => throw s!"{graph.1}: the graph is not simple, connected and plane"
  | .feasible bound => return (3, bound, s!"feasible: {found}, shown to be needed: {bound}")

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
      judge ("graph", graph) ("solution", solution) (some ("certificate", certificate)) none
    let (code, bound, message) := match answer with
      | .ok answer => answer
      | .error why => (2, 0, why)
    output.putStrLn s!"{code} {bound} {message}"
    output.flush
  return 0

def run (graph solution : String) (certificate target : Option String) : IO UInt32 := do
  let (graph, solution) := (← load graph, ← load solution)
  let (code, _, message) ← IO.ofExcept (judge graph solution (← certificate.mapM load) target)
  if let (none, .ok (some old), .ok (some new)) := (target, readTarget graph.2, readTarget solution.2) then
    if old != new then IO.eprintln s!"note: the solution's target {new} overrides the graph's {old}"
  IO.println message
  return code

def main (args : List String) : IO UInt32 := do
  try
    match args with
    | ["--lines"] => serve
    | ["--help"] | ["-h"] => IO.println usage *> pure 0
    | [g, s] => run g s none none
    | [g, s, c] => run g s c none
    | [g, s, "--target", t] => run g s none t
    | [g, s, c, "--target", t] => run g s c t
    | _ => IO.eprintln usage *> pure 2
  catch error =>
    IO.eprintln s!"error: {error}"
    return 2
