import Planeaug.Check.Cuts
import Planeaug.Input.Files
/-! The `cuts` of a certificate. The theorems hold for whatever this returns. It keeps the check
quick: it adds up the *work* that the rows will take, before any of them is expanded. -/
namespace Planeaug

def mostRows := 200000
def mostNodes := 100000
def mostDepth := 200
def mostWork := 50000000

/-- For each vertex, a bound on the edges and chords that a row visits there. -/
private def widths (G : Graph) (T : Tables) : Option Costs → Array Nat
  | none => G.mapIdx fun u ring => ring.foldl (fun sum v => sum + 1 + (T.walk (T.face (u, v))).size) 0
  | some costs => Id.run do
    let mut visits : Std.HashMap (Nat × Nat) Nat := {}
    for walk in T.walks do
      for d in walk do visits := visits.alter (d.1, T.face d) fun count => some (count.getD 0 + 1)
    let mut width := G.map (·.size)
    for (e, _) in costs do
      let (u, v) := if (row G e.1).size ≤ (row G e.2).size then e else e.swap
      if adj G T u v then continue
      let chords := (row G u).foldl (fun sum a => sum + visits.getD (v, T.face (u, a)) 0) 0
      width := (width.modify u (· + chords)).modify v (· + chords)
    return width

private structure Given where
  names : Names
  G : Graph
  T : Tables
  allowed : Dart → Bool
  width : Array Nat
  allWidths : Nat

/-- The state is the work so far. -/
private abbrev Reader := ReaderT Given (StateT Nat (Except String))

private def spend (work : Nat) : Reader Unit := do
  modify (· + work)
  if mostWork < (← get) then throw "they take too much work"

/-- Spend the size of a row that visits these vertices, and return it. -/
private def visit (vertices : List Nat) : Reader Nat := do
  let given ← read
  let size := vertices.foldl (· + given.width.getD · 0) 0
  spend size
  return size

private def cornerNamed (u v : Json) : Reader Dart := do
  let { names, G, T, .. } ← read
  let d := (← names.vertex u, ← names.vertex v)
  unless adj G T d.1 d.2 do throw "a corner must be named by an edge"
  return d

private def readChord (json : Json) : Reader (Dart × Dart) := do
  let .list #[u, v, x, y] := json | throw "a chord has four vertices"
  let { G, T, allowed, .. } ← read
  let (d, e) := (← cornerNamed u v, ← cornerNamed x y)
  unless T.face d == T.face e && d.1 != e.1 && !adj G T d.1 e.1 && allowed (min d.1 e.1, max d.1 e.1) do
    throw "two corners are no chord"
  return (d, e)

private def readStretch (json : Json) : Reader Stretch := do
  let .list #[u, v, length] := json | throw "a stretch has two vertices and a length"
  let T := (← read).T
  let (start, length) := (← cornerNamed u v, ← natural "a length" length)
  unless 1 ≤ length && length ≤ (T.walk (T.face start)).size do throw "a stretch does not fit its face"
  return { start, length }

/-- The sum, and the sizes of its terms together. -/
private def readSum (size? : Nat → Option Nat) (json : Json) : Reader (Combination × Nat) := do
  let terms ← (← items "a sum" (← field json "sum")).mapM fun term => do
    let .list #[row, factor] := term | throw "a term has a row and a factor"
    return (← natural "a row's number" row, ← natural "a factor" factor)
  let mut total := 0
  for (row, _) in terms do
    let some size := size? row | throw s!"row {row} is not yet known"
    total := total + size
  spend (terms.size + total)
  return (⟨terms.toList, ← natural "a divisor" (← field json "divisor")⟩, total)

/-- The step and its size. -/
private def readStep (sizes : Array Nat) (json : Json) : Reader (Step × Nat) := do
  let given ← read
  if let some parts := json.field? "parts" then
    let vertices (json : Json) : Reader (List Nat) := do return (← given.names.vertices "a part" json).toList
    let removed ← vertices (← field json "removed")
    let parts := (← (← items "the parts" parts).mapM vertices).toList
    unless agree (removed ++ parts.flatten).zipIdx do throw "a vertex is listed twice"
    return (.parts removed parts, ← visit parts.flatten)
  if let some chords := json.field? "clash" then
    let chords ← items "a clash" chords
    unless 1 ≤ chords.size && chords.size ≤ 100 do throw "a clash has 1 to 100 chords"
    spend (chords.size ^ 2)
    return (.clash (← chords.mapM readChord).toList, chords.size)
  let (sum, size) ← readSum (sizes[·]?) json
  unless sum.divisor < 2 ^ 32 && sum.terms.all (·.2 < 2 ^ 32) do throw "a row's numbers are too large"
  return (.round sum, min size given.allWidths)

/-- The subtree whose root is node `i`, and the number of the node after it. `above` has the sizes
of the branches above it, and `room` is the number of levels left. -/
private def readTree (nodes : Array Json) (sizes above : Array Nat) (i : Nat) :
    (room : Nat) → Reader (Tree × Nat)
  | 0 => throw "the tree is too deep"
  | room + 1 => do
    let some node := nodes[i]? | throw "the tree is unfinished"
    let some stretches := node.field? "between"
      | let (sum, _) ← readSum (fun row => sizes[row]? <|> above[row - sizes.size]?) node
        return (.leaf sum, i + 1)
    let .list #[first, second] := stretches | throw "a branch has two stretches"
    let (first, second) := (← readStretch first, ← readStretch second)
    let T := (← read).T
    unless T.face first.start == T.face second.start do throw "two stretches lie on different faces"
    let count ← natural "a count" (← field node "count")
    let above := above.push (← visit (first.vertices T))
    let (few, i) ← readTree nodes sizes above (i + 1) room
    let (many, i) ← readTree nodes sizes above i room
    return (.branch first second count few many, i)

def readCuts (names : Names) (G : Graph) (costs : Option Costs) (allowed : Dart → Bool) (json : Json) :
    Except String Cuts := do
  let (rows, nodes) := (← items "the rows" (← field json "rows"), ← items "the tree" (← field json "tree"))
  if mostRows < rows.size || mostNodes < nodes.size then throw "they have too many rows or nodes"
  let whole : Reader Cuts := do
    let mut (steps, sizes) := (#[], #[])
    for row in rows do
      let (step, size) ← readStep sizes row
      (steps, sizes) := (steps.push step, sizes.push size)
    let (tree, next) ← readTree nodes sizes #[] 0 (mostDepth + 1)
    if next < nodes.size then throw "more follows the tree"
    return { rows := steps.toList, tree }
  let T := tablesOf G
  let width := widths G T costs
  (whole { names, G, T, allowed, width, allWidths := width.foldl (· + ·) 0 }).run' 0

end Planeaug
