import Planeaug.Check.Verdict
import Planeaug.Input.Cuts
/-! The certificate in planeaug's JSON. Its costs are part of the question, so they must be well
formed. Its `cuts` are only evidence, and are left out if they are not. -/
namespace Planeaug

structure CertificateFile where
  proof : Certificate := {}
  costs : Option Costs := none
  /-- The user's costs are these, divided by `scale`. -/
  scale : Nat := 1
  /-- Why the `cuts` were left out. -/
  flaw : Option String := none

private def readCosts (names : Names) (json : Json) : Except String Costs := do
  Array.toList <$> (← items "the costs" json).mapM fun row => do
    let .list #[u, v, cost] := row | throw "a row of the costs has two vertices and a number"
    let (u, v) := (← names.vertex u, ← names.vertex v)
    if u == v then throw "a row of the costs joins a vertex to itself"
    return ((min u v, max u v), ← natural "a cost" cost)

private def readRegion (names : Names) (region : Json) : Except String Region := do
  let demands ← (← items "the demands" (← field region "demands")).mapM fun demand => do
    let first :: others ← names.gates demand | throw "a demand needs a gate"
    return ({ first, others } : Demand)
  let hub ← (region.field? "hub").mapM names.dart
  return { demands, hub, pair := ← (region.field? "pair").mapM names.dart }

def readCertificate (names : Names) (G : Graph) (json : Json) : Except String CertificateFile := do
  requireFormat json "planeaug/1"
  let scale ← natural "the scale" ((json.field? "scale").getD (.integer 1))
  if scale == 0 then throw "the scale must be positive"
  let costs ← (json.field? "costs").mapM (readCosts names)
  let pairs := (costs.getD []).foldl (·.insert ·.1) ({} : Std.HashSet Dart)
  if pairs.size < (costs.getD []).length then throw "the costs list a pair twice"
  let .truth recurrence := (json.field? "recurrence").getD (.truth false)
    | throw "the key \"recurrence\" must be true or false"
  let allowed := fun e => costs.isNone || pairs.contains e
  let (cuts, flaw) := match (json.field? "cuts").mapM (readCuts names G costs allowed) with
    | .ok cuts => (cuts, none)
    | .error why => (none, some why)
  if costs.isSome then return { proof := { cuts, recurrence }, costs, scale, flaw }
  let regions ← if (json.field? "cuts").isSome then pure ((json.field? "regions").getD (.list #[]))
    else field json "regions"
  let regions ← (← items "the regions" regions).mapM (readRegion names)
  let rim ← names.gates ((json.field? "rim").getD (.list #[]))
  return { proof := { regions, rim, cuts }, flaw }

end Planeaug
