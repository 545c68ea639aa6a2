import Planeaug.Check.Cuts
import Planeaug.Check.Recurrence
import Planeaug.Check.Rim
/-! The whole check: for the fewest edges, for the least cost, and that no solution exists. -/
namespace Planeaug

/-- Reasons why the graph needs many edges, or dear ones. Wrong ones only make the bound 0. -/
structure Certificate where
  regions : Array Region := #[]
  rim : List Gate := []
  cuts : Option Cuts := none
  /-- Whether to run the recurrence, if there are costs and the target is 2-edge. -/
  recurrence : Bool := false

inductive Verdict
  | badGraph
  | rejected (why : String)
  /-- Feasible, and no solution adds fewer than `bound` edges. -/
  | feasible (bound : Nat)
  | minimum
  deriving DecidableEq

inductive CostVerdict
  | badGraph
  | rejected (why : String)
  /-- Feasible at the cost `total`, and no solution costs less than `bound`. -/
  | feasible (total bound : Nat)
  | cheapest (total : Nat)
  | infeasible
  /-- A solution may exist, but none costs less than `bound`. -/
  | undecided (bound : Nat)
  deriving DecidableEq

variable (target : Target) (costs : Costs) (G : Graph) (T : Tables) (H : Graph) (new : List Dart)
  (proof : Certificate)

/-- Why `H` is no solution. -/
def fault : Option String :=
  if !checkExtends G T H then "the new rotation does not keep the given one" else
  if !checkAdds G H new then "the listed edges are not the new rotation's" else
  let T' := tablesOf H
  if !checkPlane H T' then "the result is not simple and plane" else
  if !checkMeets H T' target then "the result misses the target" else none

def countBound : Nat :=
  max ((proof.cuts.map fun cuts => cutBound target G T (allChords G T) (fun _ => 1) cuts).getD 0) <|
    max (demandBound target G T (ownersOf G T proof.regions) proof.regions) (rimBound target G T proof.rim)

def check : Verdict :=
  let T := tablesOf G
  if !checkPlane G T then .badGraph else
  if let some why := fault target G T H new then .rejected why else
  let bound := countBound target G T proof
  if new.length ≤ bound then .minimum else .feasible bound

/-- More than all allowed pairs cost together. -/
def unaffordable : Nat := costs.foldl (· + ·.2) 0 + 1

def costBound (prices : Index Dart Nat) : Nat :=
  let price := fun e => (prices.get e).head?
  let cut := proof.cuts.map fun cuts =>
    cutBound target G T (allowedChords G T costs) (fun e => (price e).getD 0) cuts
  max (cut.getD 0) <| match target, proof.recurrence with
    | .edge 2, true => recurrenceBound G T price (unaffordable costs)
    | _, _ => 0

def checkCheapest : CostVerdict :=
  let T := tablesOf G
  if !checkPlane G T then .badGraph else
  if let some why := fault target G T H new then .rejected why else
  let prices := Index.of costs
  let price := fun e => (prices.get e).head?
  let added := (edges H).filter fun e => !adj G T e.1 e.2
  if !added.all (price · |>.isSome) then .rejected "the costs forbid a new edge" else
  let total := (added.filterMap price).sum
  let bound := costBound target costs G T proof prices
  if total ≤ bound then .cheapest total else .feasible total bound

def checkInfeasible : CostVerdict :=
  let T := tablesOf G
  if !checkPlane G T then .badGraph else
  let bound := costBound target costs G T proof (.of costs)
  if unaffordable costs ≤ bound then .infeasible else .undecided bound

end Planeaug
