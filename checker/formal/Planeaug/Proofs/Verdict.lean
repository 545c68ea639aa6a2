import Planeaug.Check.Verdict
import Planeaug.Proofs.Connectivity
import Planeaug.Proofs.Demands
import Planeaug.Proofs.Rim
/-! The whole check is sound (`check_sound`): the tests make `H` a solution, each bound holds for
every solution, and so one that meets the greatest bound is minimum. -/
namespace Planeaug

theorem check_sound (target : Target) (G H : Graph) (new : List Dart) (proof : Certificate) :
    match check target G H new proof with
    | .minimum => Minimum target G H ∧ Adds G H new
    | .feasible bound => Solution target G H ∧ Adds G H new ∧ Needs target G bound
    | _ => True := by
  unfold check
  generalize tablesOf G = T, tablesOf H = T'
  dsimp only
  cases old : checkPlane G T; trivial
  cases keeps : checkExtends G T H; trivial
  cases adds : checkAdds G H new; trivial
  cases plane : checkPlane H T'; trivial
  cases meets : checkMeets H T' target; trivial
  replace old := checkPlane_sound old
  replace plane := checkPlane_sound plane
  replace adds := checkAdds_sound adds
  have solution : Solution target G H :=
    ⟨old.toPlane, plane.toPlane, checkExtends_sound old.positions keeps, checkMeets_sound plane meets⟩
  generalize e : max _ (rimBound target G T proof.rim) = bound
  have needs : Needs target G bound := fun H' other => by
    obtain ⟨f, part, parts, _⟩ := other.plane.euler
    have s : Setting target G H' T f part := ⟨other, old, parts⟩
    have := s.demandBound_le (ownersOf G T proof.regions) proof.regions
    have := s.rimBound_le proof.rim
    have := s.count_new
    omega
  by_cases few : new.length ≤ bound <;> simp only [few]
  · refine ⟨⟨solution, fun H' other => ?_⟩, adds⟩
    have := needs H' other
    have length := adds.length_eq
    simp only [List.length_append, List.length_map] at length
    omega
  · exact ⟨solution, adds, needs⟩

end Planeaug
