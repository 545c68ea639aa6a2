import Planeaug.Check.Feasible
/-! Lower bounds from small cuts. A corner of a face is named by the dart that leaves it. -/
namespace Planeaug

def Target.k : Target → Nat | .edge k | .vertex k => k
def Target.vertices : Target → Bool | .edge _ => false | .vertex _ => true

/-- One edge or vertex of a cut, where a closed curve passes from a face to a face. -/
inductive Gate
  | edge (u v : Nat)
  /-- At `x`, between the corner after the dart `(u, x)` and the corner before `(x, v)`. -/
  | vertex (u x v : Nat)

namespace Gate
def into : Gate → Dart | .edge u v => (v, u) | .vertex u x _ => (u, x)
def out : Gate → Dart | .edge u v => (u, v) | .vertex _ x v => (x, v)
def key : Gate → Dart | .edge u v => (min u v, max u v) | .vertex _ x _ => (x, x)
def vertices : Gate → List Nat | .edge _ _ => [] | .vertex _ x _ => [x]
end Gate

/-- One side of a small cut. A face's walk leads out of each gate and into the next. -/
structure Demand where
  first : Gate
  others : List Gate

/-- Faces that share demands. `hub` is a corner at a vertex that its face visits often, and
`pair` is two vertices of low degree that lie on no other faces. -/
structure Region where
  demands : Array Demand
  hub : Option Dart
  pair : Option (Nat × Nat)

/-- The region of each face, and the region and demand of each corner. They need no proof. -/
structure Owners where
  region : Nat → Nat
  demand : Dart → Option (Nat × Nat)

variable (target : Target) (G : Graph) (T : Tables)

/-- `cut` holds for the vertices of the cut. -/
def Gate.valid (cut : Nat → Bool) : Gate → Bool
  | .edge u v => adj G T u v && !cut u && !cut v
  | .vertex u x v => adj G T u x && adj G T x v && cut x && target.vertices

def between (i j m : Nat) : Bool := min i j ≤ m && m < max i j

/-- The gate has a vertex outside the cut on each of its sides. -/
def Gate.splits (cut : Nat → Bool) : Gate → Bool
  | .edge _ _ => true
  | .vertex u x v =>
    let free := fun m : Nat => (row G x)[m]?.any (!cut ·)
    let near := fun m => if free m then m else (m + 1) % (row G x).size
    let i := T.pos x v
    let j := T.pos x (turn G T (u, x)).2
    free (near i) && free (near j) && between i j (near i) != between i j (near j)

/-- A face's walk leads from `d` to `e`, through corners that are all `owned`. -/
def along (owned : Dart → Bool) : Nat → Dart → Dart → Bool
  | 0, _, _ => false
  | steps + 1, d, e => d == e || owned (turn G T d) && along owned steps (turn G T d) e

/-- The first and last dart of each walk from a gate to the next. -/
def legs (last : Dart) : Dart → List Gate → List (Dart × Dart)
  | d, [] => [(d, last)]
  | d, gate :: rest => (d, gate.into) :: legs last gate.out rest

def Demand.legs (D : Demand) : List (Dart × Dart) := Planeaug.legs D.first.into D.first.out D.others

/-- So many new edges must end at the corners of the demand. -/
def Demand.need (D : Demand) : Nat := target.k - 1 - D.others.length

def checkDemand (owned : Dart → Bool) (D : Demand) : Bool :=
  let cut := fun v => (D.first :: D.others).any (v ∈ ·.vertices)
  0 < D.need target && D.first.valid target G T cut && D.first.splits G T cut &&
  D.others.all (fun gate => gate.valid target G T cut && gate.key != D.first.key) &&
  D.legs.all fun (d, e) => along G T owned (T.walk (T.face d)).size d e

def visits (hub : Dart) : List Dart := (T.walk (T.face hub)).toList.filter (·.1 == hub.1)

def liesIn (O : Owners) (r v : Nat) : Bool :=
  v < G.size && (ring G v).all fun w => O.region (T.face (v, w)) == r

def checkRegion (O : Owners) (r : Nat) (R : Region) : Bool :=
  R.pair.all (fun p => p.1 != p.2 && liesIn G T O r p.1 && liesIn G T O r p.2) &&
  R.hub.all (fun hub => target.vertices && 2 ≤ target.k && O.region (T.face hub) == r) &&
  allLt R.demands.size fun i => R.demands[i]?.all <|
    checkDemand target G T fun d => O.demand d == some (r, i) && O.region (T.face d) == r

/-- Both vertices must reach degree k, and at most one edge joins them. -/
def pairNeed (p : Nat × Nat) : Nat :=
  (target.k - (row G p.1).size) + (target.k - (row G p.2).size) - if adj G T p.1 p.2 then 0 else 1

/-- An edge has two ends, and a face takes `d - 1` edges to part its `d` visits to a vertex. -/
def Region.need (R : Region) : Nat :=
  let ends := sumLt R.demands.size fun i => (R.demands[i]?.map (·.need target)).getD 0
  max ((R.pair.map (pairNeed target G T)).getD 0) <|
    max ((ends + 1) / 2) ((R.hub.map fun hub => (visits T hub).length - 1).getD 0)

/-- The sum of the regions' needs, or 0 if one of them is wrong. -/
def demandBound (O : Owners) (regions : Array Region) : Nat :=
  if allLt regions.size fun r => regions[r]?.all (checkRegion target G T O r) then
    sumLt regions.size fun r => (regions[r]?.map (·.need target G T)).getD 0
  else 0

def ownersOf (regions : Array Region) : Owners := Id.run do
  let mut faces := Array.replicate T.walks.size regions.size
  let mut corners : Std.HashMap Dart (Nat × Nat) := {}
  for (R, r) in regions.zipIdx do
    if let some hub := R.hub then faces := faces.setIfInBounds (T.face hub) r
    if let some (u, v) := R.pair then
      for x in [u, v] do
        for w in (row G x).extract 0 3 do faces := faces.setIfInBounds (T.face (x, w)) r
    for (D, i) in R.demands.zipIdx do
      for (start, last) in D.legs do
        let mut d := start
        for _ in [:(T.walk (T.face start)).size] do
          if d == last then break
          d := turn G T d
          if corners.contains d then break
          corners := corners.insert d (r, i)
          faces := faces.setIfInBounds (T.face d) r
  let (region, demand) := (faces, corners)
  return { region := (region.getD · 0), demand := (demand[·]?) }

end Planeaug
