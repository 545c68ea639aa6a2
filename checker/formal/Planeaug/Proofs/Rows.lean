import Planeaug.Check.Rows
/-! The arithmetic of branch and cut, which knows nothing of graphs. Chords that obey some rows obey
their sums, also when rounded (`obeys_rounded`), since the left side is a whole number. And they cost
at least the bound of a row that they obey (`Row.bound_le`), by weak duality. -/
namespace Planeaug
variable {drawn : List Chord} {chords : Array Chord} {form : Form} {R : Row} {divisor : Nat}

def value (drawn : List Chord) (form : Form) : Int := (drawn.map (coefficient form)).sum

def Obeys (drawn : List Chord) (R : Row) : Prop := R.least ≤ value drawn R.form

theorem coefficient_cons {g : Int × Array Chord} {c : Chord} :
    coefficient (g :: form) c = g.1 * g.2.count c + coefficient form c := rfl

theorem value_uniform {a : Int} (nd : drawn.Nodup) :
    value drawn [(a, chords)] = a * chords.toList.countP (· ∈ drawn) := by
  induction drawn with
  | nil => simp [value]
  | cons c drawn ih =>
    have : chords.toList.countP (· ∈ c :: drawn) = chords.toList.count c + chords.toList.countP (· ∈ drawn) := by
      clear ih; induction chords.toList <;> grind
    have ih := ih (List.nodup_cons.1 nd).2
    simp only [value, List.map_cons, List.sum_cons] at ih ⊢
    rw [ih, this]; simp [coefficient, Int.mul_add]

theorem obeys_atLeast {count : Int} (nd : drawn.Nodup) (h : count ≤ chords.toList.countP (· ∈ drawn)) :
    Obeys drawn (atLeast chords count) := by
  simp only [Obeys, atLeast, value_uniform nd]; omega

theorem obeys_atMost {count : Int} (nd : drawn.Nodup) (h : chords.toList.countP (· ∈ drawn) ≤ count) :
    Obeys drawn (atMost chords count) := by
  simp only [Obeys, atMost, value_uniform nd]; omega

theorem Obeys.addMultiple {sum : Row} (h : Obeys drawn sum) (factor : Nat) (r : Obeys drawn R) :
    Obeys drawn (sum.addMultiple factor R) := by
  have each : ∀ c, coefficient (sum.addMultiple factor R).form c =
      factor * coefficient R.form c + coefficient sum.form c := fun c => by
    simp only [Row.addMultiple]
    induction R.form with
    | nil => simp [coefficient]
    | cons g form ih => simp only [List.map_cons, List.cons_append, coefficient_cons, ih]; grind
  have all : value drawn (sum.addMultiple factor R).form =
      factor * value drawn R.form + value drawn sum.form := by
    clear h r; unfold value; induction drawn <;> grind
  have := Int.mul_le_mul_of_nonneg_left r (Int.natCast_nonneg factor)
  unfold Obeys at *; rw [all]; simp only [Row.addMultiple]; omega

theorem foldlM_keeps {α β : Type} (P : β → Prop) {step : β → α → Option β} {l : List α} {b r : β}
    (h : l.foldlM step b = some r) (start : P b) (keeps : ∀ b a r, step b a = some r → P b → P r) :
    P r := by
  induction l generalizing b with
  | nil => cases h; exact start
  | cons a l ih =>
    obtain ⟨m, first, rest⟩ := Option.bind_eq_some_iff.1 h
    exact ih rest (keeps _ _ _ first start)

theorem obeys_sum {C : Combination} {rows : Nat → Option Row} (h : C.sum rows = some R)
    (all : ∀ i R, rows i = some R → Obeys drawn R) : 0 < C.divisor ∧ Obeys drawn R := by
  simp only [Combination.sum, Option.ite_none_left_eq_some] at h
  refine ⟨by omega, foldlM_keeps (Obeys drawn) h.2 ?_ fun sum t _ e ih => ?_⟩
  · clear all; unfold Obeys value; induction drawn <;> simp_all [coefficient]
  · obtain ⟨R, found, rfl⟩ := Option.map_eq_some_iff.1 e
    exact ih.addMultiple _ (all _ _ found)

theorem tally_getD (c : Chord) : (tally form).getD c 0 = coefficient form c := by
  suffices ∀ sums : Std.HashMap Chord Int, (form.foldl _ sums).getD c 0 = sums.getD c 0 + coefficient form c from
    (this {}).trans (by simp)
  induction form with
  | nil => simp [coefficient]
  | cons g form ih =>
    intro sums
    rw [List.foldl_cons, ih, coefficient_cons, ← Int.add_assoc, ← Array.foldl_toList, ← Array.count_toList]
    congr 1; clear ih
    induction g.2.toList generalizing sums with
    | nil => simp
    | cons d l ih =>
      rw [List.foldl_cons, ih, Std.HashMap.getD_alter, List.count_cons]
      simp only [Std.HashMap.getD_eq_getD_getElem?]
      grind

/-- `merged` lists a chord once with its coefficient, unless that is 0. -/
theorem merged_filter (form : Form) (c : Chord) :
    (merged form).filter (·.1 = c) = [(c, coefficient form c)] ∨
    (merged form).filter (·.1 = c) = [] ∧ coefficient form c = 0 := by
  suffices (merged form).Pairwise (·.1 ≠ ·.1) ∧ (∀ t ∈ merged form, t.2 = coefficient form t.1) ∧
      (coefficient form c ≠ 0 → (c, coefficient form c) ∈ merged form) by
    obtain ⟨apart, right, all⟩ := this
    have apart := apart.filter (·.1 = c)
    have mem := fun t => List.mem_filter (x := t) (as := merged form) (p := (·.1 = c))
    generalize (merged form).filter (·.1 = c) = l at apart mem
    match l with
    | [] => have := mem (c, coefficient form c); grind
    | [t] => have := mem t; grind
    | t :: t' :: _ => have := mem t; have := mem t'; rw [List.pairwise_cons] at apart; grind
  unfold merged; split
  · simp only [← tally_getD, Std.HashMap.getD_eq_getD_getElem?]
    refine ⟨Std.HashMap.distinct_keys_toList.imp (by simp), fun ⟨d, a⟩ m => ?_, fun ne => ?_⟩
    · simp [Std.HashMap.mem_toList_iff_getElem?_eq_some.1 m]
    · rw [Std.HashMap.mem_toList_iff_getElem?_eq_some]; cases e : (tally form)[c]? <;> simp_all
  · have once : ∀ l : List Chord, (l.foldr .insert []).Nodup ∧ (c ∈ l → c ∈ l.foldr .insert []) := by
      intro l; induction l <;> grind [List.insert]
    refine ⟨List.pairwise_map.2 (once _).1, by grind, fun ne => List.mem_map.2 ⟨c, (once _).2 ?_, rfl⟩⟩
    rename_i h; clear once h
    induction form with
    | nil => exact (ne rfl).elim
    | cons g form ih =>
      by_cases m : c ∈ g.2
      · simp [m]
      · exact List.mem_append_right _ (ih (by simpa [coefficient_cons, Array.count_eq_zero.2 m] using ne))

theorem divUp_le {a b : Int} (pos : 0 < divisor) : divUp a divisor ≤ b ↔ a ≤ divisor * b := by
  have := Int.le_ediv_iff_mul_le (a := -b) (b := -a) (c := divisor) (by omega)
  rw [Int.neg_mul, Int.mul_comm] at this
  unfold divUp; omega

theorem obeys_rounded (h : Obeys drawn R) (pos : 0 < divisor) : Obeys drawn (R.rounded divisor) := by
  have each : ∀ c, coefficient R.form c ≤ divisor * coefficient (R.rounded divisor).form c := fun c => by
    have : coefficient (R.rounded divisor).form c =
        (((merged R.form).filter (·.1 = c)).map (divUp ·.2 divisor)).sum := by
      simp only [Row.rounded]
      induction merged R.form with
      | nil => rfl
      | cons t l ih => by_cases e : t.1 = c <;> simp [coefficient_cons, ih, e]
    obtain e | ⟨e, zero⟩ := merged_filter R.form c <;> rw [this, e]
    · exact (divUp_le pos).1 (by simp)
    · simp [zero]
  refine (divUp_le pos).2 (Int.le_trans h ?_)
  clear h; unfold value
  induction drawn with
  | nil => simp
  | cons c _ ih => have := each c; simp only [List.map_cons, List.sum_cons, Int.mul_add]; omega

theorem Row.bound_le (h : Obeys drawn R) (nd : drawn.Nodup) (pos : 0 < divisor) (cost : Chord → Nat) :
    R.bound divisor cost ≤ (drawn.map cost).sum := by
  let excess := fun t : Chord × Int => t.2.toNat - divisor * cost t.1
  have paid : value drawn R.form ≤
      (divisor * (drawn.map cost).sum + (((merged R.form).filter (·.1 ∈ drawn)).map excess).sum : Nat) := by
    clear h
    induction drawn with
    | nil => exact Int.natCast_nonneg _
    | cons c drawn ih =>
      have split : ∀ l : List (Chord × Int), ((l.filter (·.1 ∈ c :: drawn)).map excess).sum =
          ((l.filter (·.1 = c)).map excess).sum + ((l.filter (·.1 ∈ drawn)).map excess).sum := by
        clear ih; clear_value excess; intro l; induction l <;> grind
      have own : coefficient R.form c ≤ (divisor * cost c + (((merged R.form).filter (·.1 = c)).map excess).sum : Nat) := by
        obtain e | ⟨e, zero⟩ := merged_filter R.form c <;>
          simp only [e, excess, List.map_cons, List.sum_cons] <;> omega
      have ih := ih (List.nodup_cons.1 nd).2
      simp only [value, split, List.map_cons, List.sum_cons, Nat.mul_add] at ih ⊢
      omega
  have some : ∀ (l : List (Chord × Int)) start, start + ((l.filter (·.1 ∈ drawn)).map excess).sum ≤
      l.foldl (· + excess ·) start := by
    clear paid; clear_value excess
    intro l; induction l with
    | nil => simp
    | cons t l ih => intro start; have := ih (start + excess t); grind
  have := some (merged R.form) 0
  rw [Row.bound, Int.toNat_le, divUp_le pos, ← Int.natCast_mul]
  simp only [Obeys, excess] at *
  omega

end Planeaug
