import Planeaug.Check.Demands
import Planeaug.Check.Rows
/-! Lower bounds by branch and cut. Rows say what every solution obeys. A tree divides the solutions
by how many of some chords they draw, and each leaf adds up rows to a bound on its solutions' cost. -/
namespace Planeaug

/-- The reason for a row. -/
inductive Step
  /-- The vertices that are neither removed nor listed form one more part. -/
  | parts (removed : List Nat) (parts : List (List Nat))
  | clash (chords : List (Dart × Dart))
  | round (sum : Combination)

/-- So many corners, from `start` on along its face's walk. -/
structure Stretch where
  start : Dart
  length : Nat

inductive Tree
  | leaf (sum : Combination)
  /-- At most `count` chords are drawn between the stretches, or else more. -/
  | branch (first second : Stretch) (count : Nat) (few many : Tree)

structure Cuts where
  rows : List Step
  tree : Tree

variable (target : Target) (G : Graph) (T : Tables) (table : ChordTable)

/-- The parts are numbered from 1, and the rest has the number 0. -/
def partIndex (parts : List (List Nat)) : Index Nat Nat :=
  .of (parts.zipIdx.flatMap fun (part, i) => part.map (·, i + 1))

/-- Without the vertices X, d parts need d - 2 + k - |X| edges between them. Each edge is met from
its part with the greater number, so the unlisted vertices cost no time. -/
def partsRow (removed : List Nat) (parts : List (List Nat)) : Option Row :=
  if target.k ≤ removed.length then none else  -- first, as each vertex is sought in `removed`
  let listed := parts.flatten
  let index := partIndex parts
  let number := fun v => (index.get v).headD 0
  let below := fun i v => number v < i && v ∉ removed
  let unlisted := (List.range (listed.length + removed.length + 1)).find? (below 1)
  let members := unlisted.getD G.size :: parts.map (·.headD G.size)
  if (∀ _x ∈ removed, target.vertices) ∧ 2 ≤ members.length ∧
      members.map number = List.range members.length ∧ members.all fun v => v < G.size ∧ v ∉ removed then
    let old := listed.flatMap fun u => ((ring G u).filter (below (number u))).map (u, ·)
    let chords := listed.toArray.flatMap fun u =>
      let i := number u
      (table.at u).filter fun c => below i ((ends G c).1 + (ends G c).2 - u)
    some (atLeast chords (members.length + target.k - 2 - removed.length - old.length))
  else none

/-- Where a chord's corners lie on the walk, in order. -/
def places (c : Dart × Dart) : Nat × Nat :=
  (min (T.place c.1) (T.place c.2), max (T.place c.1) (T.place c.2))

/-- The chords cross, or are two ways to join the same vertices. -/
def clash (c d : Dart × Dart) : Bool :=
  let ((i, j), (a, b)) := (places T c, places T d)
  c != d && c.1.1 == d.1.1 && c.2.1 == d.2.1 ||
    T.face c.1 == T.face d.1 && decide (i < a ∧ a < j ∧ j < b ∨ a < i ∧ i < b ∧ b < j)

def Step.row (rows : Array Row) : Step → Option Row
  | .parts removed listed => partsRow target G table removed listed
  | .clash named =>
    let chords := named.map fun c => chord G c.1 c.2
    if (chords.map (corners G)).Pairwise (Planeaug.clash T · ·) then atMost chords.toArray 1 else none
  | .round C => ((C.sum (rows[·]?)).map (·.rounded C.divisor)).filter (·.isSmall)

def Stretch.has (S : Stretch) (d : Dart) : Bool :=
  let size := (T.walk (T.face d)).size
  T.face d == T.face S.start && (T.place d + size - T.place S.start) % size < S.length

/-- Each vertex once. -/
def Stretch.vertices (S : Stretch) : List Nat :=
  let (walk, start) := (T.walk (T.face S.start), T.place S.start)
  let visits := (List.range S.length).map fun i => ((walk.getD ((start + i) % walk.size) (0, 0)).1, i)
  let index := Index.of visits
  visits.filterMap fun (v, i) => if (index.get v).head? == some i then some v else none

/-- Each chord once. This needs no proof, as a branch on any chords is sound. -/
def chordsJoining (first second : Stretch) : Array Chord :=
  (first.vertices T).toArray.flatMap fun u => (table.at u).filter fun c =>
    let (d, e) := corners G c
    let forward := first.has T d && second.has T e
    if d.1 == u then forward else !forward && first.has T e && second.has T d

/-- The least of the leaves. The rows of the branches above are numbered after the others. -/
def Tree.bound (cost : Chord → Nat) (rows above : Array Row) : Tree → Option Nat
  | .leaf C =>
    (C.sum fun i => if i < rows.size then rows[i]? else above[i - rows.size]?).map (·.bound C.divisor cost)
  | .branch first second count few many => do
    let chords := chordsJoining G T table first second
    let left ← few.bound cost rows (above.push (atMost chords count))
    let right ← many.bound cost rows (above.push (atLeast chords (count + 1)))
    return min left right

/-- What every solution costs at least, or 0 if a step is wrong. -/
def cutBound (cost : Dart → Nat) (proof : Cuts) : Nat :=
  let rows := proof.rows.foldlM (fun rows step => (step.row target G T table rows).map rows.push) #[]
  (rows.bind (proof.tree.bound G T table (fun c => cost (ends G c)) · #[])).getD 0

end Planeaug
