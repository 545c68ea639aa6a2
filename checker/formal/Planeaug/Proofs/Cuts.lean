import Planeaug.Check.Cuts
import Planeaug.Proofs.Chords
import Planeaug.Proofs.Crossing
import Planeaug.Proofs.Rows
/-! No solution beats `cutBound` (`cutBound_le`). Its chords obey each row of parts, as the parts stay
joined without the edges that the target can spare, and each clash, as no two of them cross. At each
branch they obey one of the two rows, so they reach a leaf whose rows they all obey. -/
namespace Planeaug
variable {target : Target} {G H : Graph} {T : Tables} {f : Nat} {part : Dart → Nat} {R : Row}
  {table : ChordTable}

def across (removed : List Nat) (number : Nat → Nat) (e : Dart) : Bool :=
  number e.1 != number e.2 && e.1 ∉ removed && e.2 ∉ removed

theorem listed_of_number {parts : List (List Nat)} {v : Nat}
    (h : 0 < ((partIndex parts).get v).headD 0) : v ∈ parts.flatten := by
  obtain ⟨i, m⟩ := List.exists_mem_of_ne_nil ((partIndex parts).get v) fun e => by simp [e] at h
  obtain ⟨p, mp, m⟩ := List.mem_flatMap.1 (Index.mem_get.1 m)
  exact List.mem_flatten.2 ⟨p.1, List.fst_mem_of_mem_zipIdx mp, by grind⟩

theorem Tree.bound_le {drawn : List Chord} {cost : Chord → Nat} {rows above : Array Row} {b : Nat}
    {tree : Tree} (h : tree.bound G T table cost rows above = some b) (nd : drawn.Nodup)
    (all : ∀ R ∈ rows, Obeys drawn R) (path : ∀ R ∈ above, Obeys drawn R) :
    b ≤ (drawn.map cost).sum := by
  induction tree generalizing above b with
  | leaf C =>
    obtain ⟨R, sum, rfl⟩ := Option.map_eq_some_iff.1 h
    obtain ⟨pos, obeys⟩ := obeys_sum (drawn := drawn) sum fun i R e => by
      split at e
      · exact all R (Array.mem_of_getElem? e)
      · exact path R (Array.mem_of_getElem? e)
    exact Row.bound_le obeys nd pos cost
  | branch first second count few many left right =>
    obtain ⟨l, hl, h⟩ := Option.bind_eq_some_iff.1 h
    obtain ⟨r, hr, h⟩ := Option.bind_eq_some_iff.1 h
    cases h
    have push : ∀ {new}, Obeys drawn new → ∀ R ∈ above.push new, Obeys drawn R :=
      fun o R m => (Array.mem_push.1 m).elim (path R) (· ▸ o)
    by_cases c : (chordsJoining G T table first second).toList.countP (· ∈ drawn) ≤ count
    · have := left hl (push (obeys_atMost nd (by omega))); omega
    · have := right hr (push (obeys_atLeast nd (by omega))); omega

namespace Setting
variable (s : Setting target G H T f part)
include s

theorem no_clash {p q : Chord} (mp : p ∈ drawn G H) (mq : q ∈ drawn G H) :
    ¬ clash T (corners G p) (corners G q) = true := by
  obtain ⟨t, m, rfl⟩ := List.mem_map.1 mp
  obtain ⟨r, m', rfl⟩ := List.mem_map.1 mq
  have n := (mem_newEdges.1 m).1; have n' := (mem_newEdges.1 m').1
  rw [s.corners_chordOf m, s.corners_chordOf m']
  simp only [clash, places, Bool.or_eq_true, Bool.and_eq_true, bne_iff_ne, beq_iff_eq]
  rintro (⟨⟨ne, a⟩, b⟩ | ⟨same, order⟩)
  · exact ne (by rw [show t = r from Prod.ext a b])
  · exact (of_decide_eq_true order).elim (s.no_crossing n n' same) (s.no_crossing n' n same.symm)

/-- Take out all the edges that the target can spare. The rest must still join the parts. -/
theorem parts_joined {X members : List Nat} {number : Nat → Nat} (small : X.length < target.k)
    (kind : ∀ x ∈ X, target.vertices = true) (two : 2 ≤ members.length)
    (apart : (members.map number).Nodup) (real : ∀ v ∈ members, v < G.size ∧ v ∉ X) :
    members.length + target.k ≤ 2 + X.length + ((edges H).filter (across X number)).length := by
  generalize cut : (edges H).filter (across X number) = C
  have joined := s.robust X (C.take (target.k - 1 - X.length)) (by simp; omega) kind
  obtain ⟨v, m⟩ := List.exists_mem_of_length_pos (l := members) (by omega)
  let rest := C.drop (target.k - 1 - X.length)
  have many := @names_length (number ·.1) rest _ apart
  have one := @names_one (number ·.1) rest _ apart (label (number ·.1) rest (number v)) (by
    intro _ h
    obtain ⟨u, mu, rfl⟩ := List.mem_map.1 h
    refine (joined u (s.keeps.1 ▸ (real u mu).1) v (s.keeps.1 ▸ (real v m).1) (real u mu).2
      (real v m).2).const (fun u => label (number ·.1) rest (number u)) fun a b step => ?_
    by_cases e : number a = number b
    · rw [e]
    have inC : (a, b) ∈ C ∨ (b, a) ∈ C := by
      have := s.plane.simple.edge step.1
      simpa [← cut, across, e, Ne.symm e, step.2.1, step.2.2.1] using this
    rw [← List.take_append_drop (target.k - 1 - X.length) C] at inC
    simp only [List.mem_append, step.2.2.2.1, step.2.2.2.2, false_or] at inC
    exact label_joins (key := (number ·.1)) (e := (a, b)) inC)
  have : rest.length = _ := List.length_drop
  simp only [List.length_map] at many
  omega

/-- Each edge between parts is among the `old` darts or the `chords`, from its higher part. -/
theorem across_le {X : List Nat} {number : Nat → Nat} (old : List Dart) (chords : List Chord)
    (found : ∀ t : Dart, Adj H t.1 t.2 → number t.2 < number t.1 → t.2 ∉ X →
      t ∈ old ∨ New G H t ∧ chordOf G H t ∈ chords) :
    ((edges H).filter (across X number)).length ≤ old.length + chords.countP (· ∈ drawn G H) := by
  have := pigeon (l := (edges H).filter (across X number))
    (m := old.map (fun d => (min d.1 d.2, max d.1 d.2)) ++ (chords.filter (· ∈ drawn G H)).map (ends G))
    ((nodup_edges s.plane.simple).filter _) fun e m => by
      obtain ⟨m, cut⟩ := List.mem_filter.1 m
      obtain ⟨a, lt⟩ := mem_edges.1 m
      simp only [across, Bool.and_eq_true, bne_iff_ne, decide_eq_true_eq] at cut
      have isOld : ∀ t ∈ old, t = e ∨ t = e.swap → e ∈ old.map fun d => (min d.1 d.2, max d.1 d.2) :=
        fun t m h => List.mem_map.2 ⟨t, m, by clear found; grind [Prod.swap]⟩
      have isNew : New G H e → chordOf G H e ∈ chords → e ∈ (chords.filter (· ∈ drawn G H)).map (ends G) :=
        fun n m => have new := mem_newEdges.2 ⟨n, lt⟩
          List.mem_map.2 ⟨_, List.mem_filter.2 ⟨m, decide_eq_true (List.mem_map_of_mem new)⟩, s.ends_chordOf new⟩
      refine List.mem_append.2 ((Nat.lt_or_gt_of_ne cut.1.1).elim (fun h => ?_) fun h => ?_)
      · exact (found e.swap (s.plane.simple.symm _ _ a) h cut.1.2).imp (isOld _ · (.inr rfl))
          fun ⟨n, m⟩ => isNew (s.new_swap n) (s.chordOf_swap (t := e) (s.new_swap n) ▸ m)
      · exact (found e a h cut.2).imp (isOld _ · (.inl rfl)) fun ⟨n, m⟩ => isNew n m
  simpa [List.countP_eq_length_filter] using this

theorem obeys_parts {X : List Nat} {parts : List (List Nat)} (lists : Lists G H table)
    (h : partsRow target G table X parts = some R) : Obeys (drawn G H) R := by
  obtain ⟨small, h⟩ := Option.ite_none_left_eq_some.1 h
  extract_lets listed index number below unlisted members old chords at h
  obtain ⟨⟨kind, two, apart, real⟩, h⟩ := Option.ite_none_right_eq_some.1 h
  cases h
  have need := s.parts_joined (number := number) (Nat.lt_of_not_le small) kind two (apart ▸ List.nodup_range)
    fun v m => of_decide_eq_true (List.all_eq_true.1 real v m)
  have := s.across_le (X := X) (number := number) old chords.toList fun t a lt free => by
    have mine : t.1 ∈ listed := listed_of_number (Nat.zero_lt_of_lt lt)
    have lower : below (number t.1) t.2 = true := by simp [below, lt, free]
    by_cases n : Adj G t.1 t.2
    · exact .inl (List.mem_flatMap.2 ⟨_, mine, List.mem_map.2 ⟨_, List.mem_filter.2 ⟨n, lower⟩, rfl⟩⟩)
    have n : New G H t := ⟨a, n⟩
    refine .inr ⟨n, Array.mem_def.1 (Array.mem_flatMap.2
      ⟨_, List.mem_toArray.2 mine, Array.mem_filter.2 ⟨lists t n, ?_⟩⟩)⟩
    obtain m | m := mem_both.1 (s.mem_new.2 n)
    · simpa [s.ends_chordOf m] using lower
    · simpa [← s.chordOf_swap n, s.ends_chordOf m] using lower
  exact obeys_atLeast s.nodup_drawn (by omega)

theorem obeys_step {rows : Array Row} {step : Step} (lists : Lists G H table)
    (h : step.row target G T table rows = some R) (all : ∀ R ∈ rows, Obeys (drawn G H) R) :
    Obeys (drawn G H) R := by
  cases step with
  | parts X parts => exact s.obeys_parts lists h
  | round C =>
    obtain ⟨R, sum, rfl⟩ := Option.map_eq_some_iff.1 (Option.filter_eq_some_iff.1 h).1
    obtain ⟨pos, obeys⟩ := obeys_sum sum fun _ R e => all R (Array.mem_of_getElem? e)
    exact obeys_rounded obeys pos
  | clash named =>
    obtain ⟨clashes, h⟩ := Option.ite_none_right_eq_some.1 h
    cases h
    refine obeys_atMost s.nodup_drawn ?_
    have none := (((List.pairwise_map (f := corners G)).1 clashes).filter (· ∈ drawn G H)).imp_of_mem (S := fun _ _ => False)
      fun p q clash => by
        simp only [List.mem_filter, decide_eq_true_eq] at p q
        exact s.no_clash p.2 q.2 clash
    rw [List.countP_eq_length_filter]
    generalize List.filter (· ∈ drawn G H) _ = l at none
    match l with
    | [] | [_] => simp
    | _ :: q :: _ => exact (List.rel_of_pairwise_cons (a' := q) none (by simp)).elim

theorem cutBound_le (lists : Lists G H table) (cost : Dart → Nat) (proof : Cuts) :
    cutBound target G T table cost proof ≤ ((newEdges G H).map cost).sum := by
  dsimp only [cutBound]
  generalize h : Option.bind _ _ = found
  obtain _ | b := found
  · exact Nat.zero_le _
  obtain ⟨rows, made, h⟩ := Option.bind_eq_some_iff.1 h
  have all := foldlM_keeps (∀ R ∈ ·, Obeys (drawn G H) R) made (by simp) fun rows step _ e ih R m => by
    obtain ⟨new, row, rfl⟩ := Option.map_eq_some_iff.1 e
    exact (Array.mem_push.1 m).elim (ih R) (· ▸ s.obeys_step lists row ih)
  have := Tree.bound_le h s.nodup_drawn all (by simp)
  rwa [drawn, List.map_map, Function.comp_def,
    List.map_congr_left fun e m => congrArg cost (s.ends_chordOf m)] at this

end Setting
end Planeaug
