import Planeaug.Check.Tables
/-! The tests of feasibility. Connectivity is read off the faces, so they need no certificate. -/
namespace Planeaug

@[specialize] def allLt (n : Nat) (p : Nat → Bool) : Bool :=
  match n with
  | 0 => true
  | n + 1 => p n && allLt n p

def sumLt (n : Nat) (f : Nat → Nat) : Nat := (List.range n).foldl (fun sum i => sum + f i) 0

@[inline] def allDarts (G : Graph) (p : Dart → Bool) : Bool :=
  allLt G.size fun u => (ring G u).all fun v => p (u, v)

/-- No key has two values. -/
@[specialize] def agree {α β : Type} [BEq α] [Hashable α] [BEq β] (pairs : List (α × β)) : Bool :=
  if pairs.length ≤ short then pairs.all fun p => pairs.lookup p.1 == some p.2
  else let table := Std.HashMap.ofList pairs; pairs.all fun p => table[p.1]? == some p.2

variable (G : Graph) (T : Tables)

def checkSimple : Bool :=
  allLt G.size (fun u => allLt (row G u).size fun i => T.pos u ((row G u).getD i 0) == i) &&
  allDarts G fun d => d.1 != d.2 && adj G T d.2 d.1

def checkConnected : Bool :=
  allLt G.size fun v => v == 0 || (ring G v).any (T.depth · < T.depth v)

def checkFaces : Bool :=
  allLt T.walks.size (fun f =>
    let w := T.walk f
    0 < w.size && allLt w.size fun i =>
      let d := w.getD i (0, 0)
      adj G T d.1 d.2 && T.face d == f && T.place d == i &&
      w[(i + 1) % w.size]? == some (turn G T d)) &&
  allDarts G fun d => (T.walk (T.face d))[T.place d]? == some d

def checkEuler : Bool := G.size + max T.walks.size 1 == (edges G).length + 2

def checkPlane : Bool := checkSimple G T && checkConnected G T && checkFaces G T && checkEuler G T

def checkExtends (H : Graph) : Bool :=
  H.size == G.size && allLt G.size fun v =>
    let kept := (ring H v).filter (adj G T v)
    let k := T.pos v (kept.headD 0)
    kept == (ring G v).drop k ++ (ring G v).take k

/-- The kernel cannot run `mergeSort`, so the short lists of `Examples.lean` must do without. -/
def checkAdds (H : Graph) (new : List Dart) : Bool :=
  let le := fun d e : Dart => d.1 < e.1 || d.1 == e.1 && d.2 ≤ e.2
  let listed := edges G ++ new.map fun e => (min e.1 e.2, max e.1 e.2)
  if listed.length ≤ short then listed.isPerm (edges H) else (edges H).mergeSort le == listed.mergeSort le

/-- No edge has the same face on both sides. -/
def noBridge : Bool := allDarts G fun d => T.face d != T.face d.swap

/-- No two edges lie between the same two faces. -/
def noEdgeCut : Bool :=
  allLt T.walks.size fun f => agree ((T.walk f).toList.map fun d => (T.face d.swap, d))

/-- No face visits a vertex twice. -/
def noCutVertex : Bool := allLt T.walks.size fun f => agree (T.walk f).toList

/-- The vertices that share a face with `x`, each with that face unless it borders their edge. -/
def acrossFaces (x : Nat) : List (Nat × Option Nat) :=
  (ring G x).flatMap fun a =>
    let f := T.face (x, a)
    if (row G x).size < (T.walk f).size then [] else
    ((T.walk f).toList.filter (·.1 != x)).map fun (y, _) =>
      (y, if adj G T x y && (T.face (x, y) == f || T.face (y, x) == f) then none else some f)

/-- The faces that share a vertex with `f`, each with their edge there, or else that vertex. -/
def acrossVertices (f : Nat) : List (Nat × Dart) :=
  (T.walk f).toList.flatMap fun (x, a) =>
    if (T.walk f).size < (row G x).size then [] else
    ((ring G x).filter fun b => T.face (x, b) != f).map fun b =>
      let g := T.face (x, b)
      (g, if T.face (a, x) == g then (x, a) else if T.face (b, x) == f then (b, x) else (x, x))

/-- Two vertices share two faces only along their edge. Each such four is met from the one of
greatest degree, which takes linear time in a plane graph (Chiba and Nishizeki). -/
def noSeparatingPair : Bool :=
  allLt G.size (fun x => agree (acrossFaces G T x)) &&
  allLt T.walks.size fun f => agree (acrossVertices G T f)

def checkMeets : Target → Bool
  | .edge 2 => noBridge G T
  | .edge 3 => noBridge G T && noEdgeCut T
  | .vertex 2 => 2 < G.size && noCutVertex T
  | .vertex 3 => 3 < G.size && noCutVertex T && noSeparatingPair G T
  | _ => false

end Planeaug
