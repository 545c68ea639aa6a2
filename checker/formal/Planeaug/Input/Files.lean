import Planeaug.Check.Demands
import Planeaug.Input.Json
/-! The graph and the solution in planeaug's JSON. Vertices are numbered in the order of the graph's
rotation. -/
namespace Planeaug

def targetNamed : String → Except String Target
  | "2-edge" => pure (.edge 2)
  | "3-edge" => pure (.edge 3)
  | "2-vertex" => pure (.vertex 2)
  | "3-vertex" => pure (.vertex 3)
  | name => throw s!"unknown target {name.quote}"

def field (json : Json) (key : String) : Except String Json := do
  let some value := json.field? key | throw s!"the key {key.quote} is missing"
  return value

def items (what : String) : Json → Except String (Array Json)
  | .list items => pure items
  | _ => throw s!"{what} must be a list"

def natural (what : String) : Json → Except String Nat
  | .integer (.ofNat n) => pure n
  | _ => throw s!"{what} must be a natural number of at most 1,000 digits"

def requireFormat (json : Json) (format : String) : Except String Unit := do
  let some stated := json.field? "format" | return
  if let .text name := stated then if name == format then return
  throw s!"the format is not {format}"

/-- A rotation is a list, or an object whose keys are the vertices' names. -/
inductive Names
  | numbers (count : Nat)
  | named (keys : Array String) (index : Std.HashMap String Nat)

namespace Names

def vertex (names : Names) (json : Json) : Except String Nat := do
  let name ← match json with
    | .integer n => pure (toString n)
    | .text name => pure name
    | _ => throw "a vertex must be a whole number or a string"
  match names, json with
  | .numbers count, .integer (.ofNat v) => if v < count then return v
  | .named _ index, _ => if let some v := index[name]? then return v
  | _, _ => pure ()
  throw s!"unknown vertex {name.quote}"

def vertices (names : Names) (what : String) (json : Json) : Except String (Array Nat) := do
  (← items what json).mapM names.vertex

def dart (names : Names) (json : Json) : Except String Dart := do
  let #[u, v] ← names.vertices "an edge" json | throw "an edge must have two ends"
  return (u, v)

def graph (names : Names) (rotation : Json) : Except String Graph := do
  let rings ← match names, rotation with
    | .numbers _, .list rings => pure rings
    | .named keys _, .object fields =>
      let rings := Std.HashMap.ofList fields.toList
      unless fields.size == keys.size && keys.all rings.contains do
        throw "the rotation has other vertices than the graph"
      pure (keys.map (rings.getD · .other))
    | _, _ => throw "the rotation must be a list or an object, like the graph's"
  rings.mapIdxM fun v ring => (names.vertices "its neighbours" ring).mapError fun why =>
    let name := match names with | .named keys _ => (keys.getD v "").quote | _ => toString v
    s!"in the rotation, at {name}: {why}"

def gates (names : Names) (json : Json) : Except String (List Gate) := do
  Array.toList <$> (← items "gates" json).mapM fun gate => do
    match ← names.vertices "a gate" gate with
    | #[u, v] => return .edge u v
    | #[u, x, v] => return .vertex u x v
    | _ => throw "a gate has two or three vertices"

end Names

def readGraph (json : Json) : Except String (Names × Graph) := do
  requireFormat json "planeaug/1"
  let rotation ← match json with | .list _ => pure json | _ => field json "rotation"
  let names : Names ← match rotation with
    | .list rings => pure (.numbers rings.size)
    | .object fields =>
      let keys := fields.map (·.1)
      pure (.named keys (.ofList keys.toList.zipIdx))
    | _ => throw "the rotation must be a list or an object"
  return (names, ← names.graph rotation)

def readTarget (json : Json) : Except String (Option String) :=
  (json.field? "target").mapM fun | .text name => pure name | _ => throw "unknown target"

/-- The solution's rotation and its new edges. -/
def readSolution (names : Names) (json : Json) : Except String (Graph × List Dart) := do
  requireFormat json "planeaug/1"
  let new ← (← items "the edges" (← field json "edges")).mapIdxM fun i edge =>
    (names.dart edge).mapError (s!"in new edge number {i + 1}: {·}")
  return (← names.graph (← field json "rotation"), new.toList)

end Planeaug
