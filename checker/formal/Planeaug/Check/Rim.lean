import Planeaug.Check.Demands
/-! The bound ⌈k/2⌉ + 1, for `k` *spots*: vertices of degree below 3.

The *joints* are gates from an inner face into the outer face. New edges cut the inner face into
parts. If one part touches `c` joints, the outer face takes `c - 1` edges. With only ⌈k/2⌉ edges,
the few ways to draw some in the inner face can all be tried. -/
namespace Planeaug

/-- These need no proof. -/
structure Arcs where
  /-- The joints that are vertices. -/
  cut : Nat → Bool
  /-- The *arc* of a dart of the inner face: the joints between two successive spots. It is named by
  the last corner at a spot, at or before the dart. -/
  arc : Dart → Dart
  /-- The arc with the most joints. -/
  longest : Dart

def isSpot (G : Graph) (v : Nat) : Bool := (row G v).size < 3

def spots (G : Graph) : List Nat := (List.range G.size).filter (isSpot G)

/-- `p` holds for every list of disjoint pairs from `free`. -/
def everyMatching : Nat → List Dart → (List (Dart × Dart) → Bool) → Bool
  | 0, _, _ => false
  | depth + 1, free, p => p [] && free.all fun a => (free.erase a).all fun b =>
    everyMatching depth ((free.erase a).erase b) fun rest => p ((a, b) :: rest)

def partner (pairs : List (Dart × Dart)) (corner : Dart) : Dart :=
  match pairs.find? fun p => p.1 == corner || p.2 == corner with
  | some p => if p.1 == corner then p.2 else p.1
  | none => corner

def iterates (step : Dart → Dart) : Nat → Dart → List Dart
  | 0, _ => []
  | n + 1, d => d :: iterates step n (step d)

variable (target : Target) (G : Graph) (T : Tables) (R : Arcs) (joints : List Gate)

def checkJoints (inner outer : Nat) : Bool :=
  inner != outer && agree (joints.map (·.key)).zipIdx && joints.all fun gate =>
    gate.valid target G T R.cut && gate.splits G T R.cut &&
    T.face gate.into == inner && T.face gate.out == outer

def checkArcs (walk : List Dart) : Bool :=
  walk.all fun d =>
    let e := turn G T d
    R.arc e == if isSpot G e.1 then e else R.arc d

/-- The arc that a part's walk takes after `arc`, if new edges join these `pairs` of corners. -/
def nextArc (arrivals : List Dart) (pairs : List (Dart × Dart)) (arc : Dart) : Dart :=
  match arrivals.find? (R.arc · == arc) with
  | some d => partner pairs (turn G T d)
  | none => arc

/-- However `half` edges pair off the spots, some part of the face touches too many joints. -/
def cannotSplit (half : Nat) (walk : List Dart) : Bool :=
  let corners := walk.filter (isSpot G ·.1)
  let arrivals := walk.filter (isSpot G ·.2)
  let arcs := joints.map (R.arc ·.into)
  half < arcs.countP (· == R.longest) ||
  corners.length ≤ 4 && everyMatching 3 corners fun pairs => corners.any fun corner =>
    let part := iterates (nextArc G T R arrivals pairs) 4 corner
    half + 1 < pairs.length + arcs.countP (· ∈ part)

def checkRim (inner outer : Nat) : Bool :=
  let k := (spots G).length
  let walk := (T.walk inner).toList
  target.k == 3 && (k + 1) / 2 + 1 < joints.length && checkJoints target G T R joints inner outer &&
  (walk.all (!isSpot G ·.1) ||
    k % 2 == 0 && checkArcs G T R walk && cannotSplit G T R joints (k / 2) walk)

def arcsOf (inner : Nat) : Arcs := Id.run do
  let mut arc := ((T.walk inner).findRev? (isSpot G ·.1)).getD (0, 0)
  let mut arcs := #[]
  for d in T.walk inner do
    if isSpot G d.1 then arc := d
    arcs := arcs.push arc
  let table := arcs
  let arcOf := fun d => table.getD (T.place d) (0, 0)
  let counts := joints.foldl (init := ({} : Std.HashMap Dart Nat)) fun counts gate =>
    counts.alter (arcOf gate.into) fun count => some (count.getD 0 + 1)
  let longest := counts.fold (fun best d n => if best.2 < n then (d, n) else best) ((0, 0), 0)
  let cut := Std.HashMap.unitOfList (joints.flatMap (·.vertices))
  return { cut := cut.contains, arc := arcOf, longest := longest.1 }

/-- ⌈k/2⌉ + 1, or 0 if the joints do not show it. -/
def rimBound : Nat :=
  match joints with
  | [] => 0
  | gate :: _ =>
    let inner := T.face gate.into
    if checkRim target G T (arcsOf G T joints inner) joints inner (T.face gate.out) then
      ((spots G).length + 1) / 2 + 1
    else 0

end Planeaug
