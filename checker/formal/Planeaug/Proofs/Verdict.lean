import Planeaug.Check.Verdict
import Planeaug.Proofs.Bridges
import Planeaug.Proofs.Connectivity
import Planeaug.Proofs.Cuts
import Planeaug.Proofs.Demands
import Planeaug.Proofs.Rim
/-! The whole check is sound (`check_sound`): the tests make `H` a solution, each bound holds for
every solution, and so one that meets the greatest bound is minimum. The same goes for costs. And no
solution costs more than all allowed pairs together, so a bound above that leaves none. -/
namespace Planeaug
variable {target : Target} {costs : Costs} {G H : Graph} {T : Tables} {new : List Dart}

theorem solution_of_no_fault (old : Traced G T) (h : fault target G T H new = none) :
    Solution target G H ∧ Adds G H new := by
  obtain ⟨keeps, adds, plane, meets⟩ : checkExtends G T H ∧ checkAdds G H new ∧
      checkPlane H (tablesOf H) ∧ checkMeets H (tablesOf H) target := by grind [fault]
  have plane := checkPlane_sound plane
  exact ⟨⟨old.toPlane, plane.toPlane, checkExtends_sound old.positions keeps, checkMeets_sound plane meets⟩,
    checkAdds_sound adds⟩

theorem Solution.setting (solution : Solution target G H) (old : Traced G T) :
    ∃ f part, Setting target G H T f part :=
  have ⟨f, part, parts, _⟩ := solution.plane.euler
  ⟨f, part, solution, old, parts⟩

theorem countBound_sound (old : Traced G T) (proof : Certificate) :
    Needs target G (countBound target G T proof) := fun H solution => by
  obtain ⟨_, _, s⟩ := solution.setting old
  have := s.demandBound_le (ownersOf G T proof.regions) proof.regions
  have := s.rimBound_le proof.rim
  have := s.count_new
  unfold countBound
  obtain _ | cuts := proof.cuts
  · simp; omega
  have cut := s.cutBound_le s.lists_all (fun _ => 1) cuts
  simp only [List.map_const', List.sum_replicate_nat] at cut
  simp; omega

theorem check_sound (target : Target) (G H : Graph) (new : List Dart) (proof : Certificate) :
    match check target G H new proof with
    | .minimum => Minimum target G H ∧ Adds G H new
    | .feasible bound => Solution target G H ∧ Adds G H new ∧ Needs target G bound
    | _ => True := by
  unfold check
  generalize tablesOf G = T
  dsimp only
  cases old : checkPlane G T; trivial
  replace old := checkPlane_sound old
  cases faultless : fault target G T H new; rotate_left; trivial
  obtain ⟨solution, adds⟩ := solution_of_no_fault old faultless
  have needs := countBound_sound (target := target) old proof
  by_cases few : new.length ≤ countBound target G T proof <;> simp only [few]
  · refine ⟨⟨solution, fun H' other => ?_⟩, adds⟩
    have := needs H' other
    have length := adds.length_eq
    simp only [List.length_append, List.length_map] at length
    omega
  · exact ⟨solution, adds, needs⟩

theorem totalCost_eq : totalCost costs G H = ((newEdges G H).map fun e => (costs.lookup e).getD 0).sum := by
  unfold totalCost; induction newEdges G H <;> grind

theorem totalCost_lt (s : Simple H) : totalCost costs G H < unaffordable costs := by
  have nd : (newEdges G H).Nodup := (nodup_edges s).filter _
  rw [totalCost_eq, unaffordable, ← List.foldl_map (f := Prod.snd) (g := (· + ·)), ← List.sum_eq_foldl,
    Nat.lt_succ_iff]
  generalize newEdges G H = es at nd
  induction costs with
  | nil => clear nd; induction es <;> simp_all
  | cons p costs ih =>
    suffices (es.map fun e => ((p :: costs).lookup e).getD 0).sum ≤
        (if p.1 ∈ es then p.2 else 0) + (es.map fun e => (costs.lookup e).getD 0).sum by grind
    clear ih; induction es <;> grind

theorem costBound_sound (old : Traced G T) (proof : Certificate) :
    CostsAtLeast target costs G (costBound target costs G T proof (.of costs)) := fun H solution ok => by
  obtain ⟨_, _, s⟩ := solution.setting old
  simp only [costBound, totalCost_eq, Index.head?_get, Nat.max_le]
  constructor
  · obtain _ | cuts := proof.cuts
    · exact Nat.zero_le _
    · simpa using s.cutBound_le (s.lists_allowed ok) (fun e => (costs.lookup e).getD 0) cuts
  · split
    · exact s.recurrenceBound_le ok _
    · exact Nat.zero_le _

theorem checkCheapest_sound (target : Target) (costs : Costs) (G H : Graph) (new : List Dart)
    (proof : Certificate) :
    match checkCheapest target costs G H new proof with
    | .cheapest total => Cheapest target costs G H ∧ Adds G H new ∧ totalCost costs G H = total
    | .feasible total bound => Solution target G H ∧ Allowed costs G H ∧ Adds G H new ∧
      totalCost costs G H = total ∧ CostsAtLeast target costs G bound
    | _ => True := by
  unfold checkCheapest
  generalize tablesOf G = T
  dsimp only
  cases old : checkPlane G T; trivial
  replace old := checkPlane_sound old
  cases faultless : fault target G T H new; rotate_left; trivial
  obtain ⟨solution, adds⟩ := solution_of_no_fault old faultless
  have least := costBound_sound (target := target) (costs := costs) old proof
  have added : (edges H).filter (fun e => !adj G T e.1 e.2) = newEdges G H :=
    List.filter_congr fun e _ => by have := adj_iff (u := e.1) (v := e.2) old.positions; grind [Adj]
  simp only [added, Index.head?_get, ← totalCost.eq_1]
  cases ok : (newEdges G H).all fun e => (costs.lookup e).isSome; trivial
  replace ok : Allowed costs G H := List.all_eq_true.1 ok
  by_cases cheap : totalCost costs G H ≤ costBound target costs G T proof (.of costs) <;> simp only [cheap]
  · exact ⟨⟨solution, ok, fun H' other ok => Nat.le_trans cheap (least H' other ok)⟩, adds, rfl⟩
  · exact ⟨solution, ok, adds, rfl, least⟩

theorem checkInfeasible_sound (target : Target) (costs : Costs) (G : Graph) (proof : Certificate) :
    match checkInfeasible target costs G proof with
    | .infeasible => Infeasible target costs G
    | .undecided bound => CostsAtLeast target costs G bound
    | _ => True := by
  unfold checkInfeasible
  generalize tablesOf G = T
  dsimp only
  cases old : checkPlane G T; trivial
  replace old := checkPlane_sound old
  have least := costBound_sound (target := target) (costs := costs) old proof
  by_cases dear : unaffordable costs ≤ costBound target costs G T proof (.of costs) <;> simp only [dear]
  · refine ⟨old.toPlane, fun H solution ok => ?_⟩
    have := least H solution ok; have := @totalCost_lt costs G H solution.plane.simple
    omega
  · exact least

end Planeaug
