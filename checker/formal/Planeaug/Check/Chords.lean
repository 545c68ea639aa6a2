import Planeaug.Check.Tables
/-! The chords at each vertex. A chord is two corners of one face, and is kept as one number. -/
namespace Planeaug

/-- The values of each key, in order. -/
inductive Index (κ α : Type) [BEq κ] [Hashable κ]
  | few (pairs : List (κ × α))
  | many (table : Std.HashMap κ (List α))

namespace Index
variable {κ α : Type} [BEq κ] [Hashable κ]

@[specialize] def of (pairs : List (κ × α)) : Index κ α :=
  if pairs.length ≤ short then .few pairs
  else .many (pairs.foldr (fun p table => table.alter p.1 fun old => p.2 :: old.getD []) {})

@[specialize] def get : Index κ α → κ → List α
  | .few pairs, key => pairs.filterMap fun p => if p.1 == key then some p.2 else none
  | .many table, key => table.getD key []

end Index

/-- The four vertices that name its corners, as digits to the base `G.size`. -/
abbrev Chord := Nat

variable (G : Graph) (T : Tables)

def chord (d e : Dart) : Chord :=
  let digits := fun d e : Dart => ((d.2 * G.size + e.2) * G.size + d.1) * G.size + e.1
  if d.1 < e.1 then digits d e else digits e d

/-- The smaller vertex comes first. -/
@[inline] def ends (c : Chord) : Dart := (c / G.size % G.size, c % G.size)

@[inline] def corners (c : Chord) : Dart × Dart :=
  let heads := c / G.size / G.size
  (((ends G c).1, heads / G.size), ((ends G c).2, heads % G.size))

/-- All chords at `u`, by walking round its faces. -/
def chordsRound (u : Nat) : Array Chord :=
  (row G u).flatMap fun a => (T.walk (T.face (u, a))).filterMap fun d =>
    if d.1 == u || adj G T u d.1 then none else some (chord G (u, a) d)

/-- The corners of each vertex in each face. -/
def cornerIndex : Index (Nat × Nat) Dart :=
  .of ((List.range G.size).flatMap fun u => (ring G u).map fun a => ((u, T.face (u, a)), (u, a)))

def chordsBetween (index : Index (Nat × Nat) Dart) (u v : Nat) : List Chord :=
  (ring G u).flatMap fun a => (index.get (v, T.face (u, a))).map (chord G (u, a))

/-- The chords from `u` to its `partners`, each pair from its end of lower degree. -/
def chordsTo (index : Index (Nat × Nat) Dart) (u : Nat) (partners : List Nat) : Array Chord :=
  List.toArray <| partners.flatMap fun v =>
    if adj G T u v then []
    else if (row G u).size ≤ (row G v).size then chordsBetween G T index u v
    else chordsBetween G T index v u

/-- The chords at a vertex are listed only once a row asks for them: there may be too many. -/
abbrev ChordTable := Array (Thunk (Array Chord))

def ChordTable.at (table : ChordTable) (u : Nat) : Array Chord := (table[u]?.map (·.get)).getD #[]

def allChords : ChordTable := (Array.range G.size).map fun u => .mk fun _ => chordsRound G T u

def allowedChords (costs : Costs) : ChordTable :=
  let index := cornerIndex G T
  let partners := Index.of (costs.flatMap fun (e, _) => [e, e.swap])
  (Array.range G.size).map fun u => .mk fun _ => chordsTo G T index u (partners.get u)

end Planeaug
