import Planeaug.Proofs.Verdict
/-! What a yes means. The executable runs `check`, `checkCheapest` or `checkInfeasible`, and `proof`
is anything. -/
namespace Planeaug
variable {target : Target} {costs : Costs} {G H : Graph} {new : List Dart} {proof : Certificate}
  {total bound : Nat}

theorem minimum_sound (yes : check target G H new proof = .minimum) :
    Minimum target G H ∧ Adds G H new := by
  simpa only [yes] using check_sound target G H new proof

theorem feasible_sound (yes : check target G H new proof = .feasible bound) :
    Solution target G H ∧ Adds G H new ∧ Needs target G bound := by
  simpa only [yes] using check_sound target G H new proof

theorem cheapest_sound (yes : checkCheapest target costs G H new proof = .cheapest total) :
    Cheapest target costs G H ∧ Adds G H new ∧ totalCost costs G H = total := by
  simpa only [yes] using checkCheapest_sound target costs G H new proof

theorem cost_sound (yes : checkCheapest target costs G H new proof = .feasible total bound) :
    Solution target G H ∧ Allowed costs G H ∧ Adds G H new ∧ totalCost costs G H = total ∧
      CostsAtLeast target costs G bound := by
  simpa only [yes] using checkCheapest_sound target costs G H new proof

theorem infeasible_sound (yes : checkInfeasible target costs G proof = .infeasible) :
    Infeasible target costs G := by
  simpa only [yes] using checkInfeasible_sound target costs G proof

theorem undecided_sound (yes : checkInfeasible target costs G proof = .undecided bound) :
    CostsAtLeast target costs G bound := by
  simpa only [yes] using checkInfeasible_sound target costs G proof

-- The build fails if one of them rests on more than Lean's three standard axioms.
/-- info: 'Planeaug.minimum_sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms minimum_sound
/-- info: 'Planeaug.feasible_sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms feasible_sound
/-- info: 'Planeaug.cheapest_sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms cheapest_sound
/-- info: 'Planeaug.cost_sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms cost_sound
/-- info: 'Planeaug.infeasible_sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms infeasible_sound
/-- info: 'Planeaug.undecided_sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms undecided_sound

end Planeaug
