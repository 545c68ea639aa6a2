import Planeaug.Check.Demands
import Planeaug.Proofs.Embedding
import Planeaug.Proofs.Duality
/-! Any solution, seen from the given graph: each new edge is a *chord*, which joins two corners of
one old face (`same_face`). That follows from counting faces by Euler's formula. The later proofs
carry labels of the new faces along old walks, through corners where no chord changes them (`pass`). -/
namespace Planeaug
open Classical
variable {target : Target} {G H : Graph} {T : Tables} {f u v x y z : Nat} {part L : Dart → Nat}
  {d e t : Dart}

/-- `H` is a solution, and `part` numbers its faces. -/
structure Setting (target : Target) (G H : Graph) (T : Tables) (f : Nat) (part : Dart → Nat) :
    Prop extends Solution target G H where
  old : Traced G T
  parts : Faces H f part

def New (G H : Graph) (t : Dart) : Prop := Adj H t.1 t.2 ∧ ¬ Adj G t.1 t.2

theorem mem_newEdges : e ∈ newEdges G H ↔ New G H e ∧ e.1 < e.2 := by
  simp only [newEdges, New, Adj, List.mem_filter, mem_edges]; grind

/-- Only new edges lie between `y` and `z`, clockwise round `v`. -/
def Skips (G H : Graph) (v : Nat) : Nat → Nat → Prop :=
  Reach fun a b => Follows (ring H v) a b ∧ ¬ Adj G v a

theorem Skips.old (r : Skips G H v y z) (a : Adj G v y) : y = z := by
  cases r with | refl => rfl | step r _ => exact (r.2 a).elim

/-- The corner of `G` in which a dart of `H` starts. -/
noncomputable def corner (G H : Graph) (t : Dart) : Dart :=
  (t.1, epsilon fun z => Adj G t.1 z ∧ Skips G H t.1 t.2 z)

/-- The chords of the old faces for which `p` holds. -/
noncomputable def chordsIn (G H : Graph) (T : Tables) (p : Nat → Bool) : List Dart :=
  (newEdges G H).filter fun e => p (T.face (corner G H e))

/-- Both darts of each edge. -/
def both (es : List Dart) : List Dart := es ++ es.map Prod.swap

theorem mem_both {es : List Dart} : t ∈ both es ↔ t ∈ es ∨ t.swap ∈ es := by
  have := @Prod.swap_swap Nat Nat
  simp only [both, List.mem_append, List.mem_map]; grind

theorem length_both {es : List Dart} : (both es).length = 2 * es.length := by simp [both]; omega

namespace Setting
variable (s : Setting target G H T f part)
include s

theorem onParts : OnFaces H part := s.parts.onFaces s.plane.simple

theorem robust (X : List Nat) (Y : List Dart) (small : X.length + Y.length < target.k)
    (kind : ∀ x ∈ X, target.vertices = true) : ConnectedWithout H X Y := by
  cases target with
  | vertex k => exact s.meets.mixed s.plane.simple X Y small
  | edge k =>
    obtain rfl : X = [] := List.eq_nil_iff_forall_not_mem.2 fun x m => nomatch kind x m
    exact s.meets Y (by simpa [Target.k] using small)

theorem new_swap (n : New G H t) : New G H t.swap :=
  ⟨s.plane.simple.symm _ _ n.1, fun a => n.2 (s.input.simple.symm _ _ a)⟩

theorem mem_new : t ∈ both (newEdges G H) ↔ New G H t := by
  rw [mem_both, mem_newEdges, mem_newEdges]
  refine ⟨fun h => h.elim (·.1) fun h => s.new_swap h.1, fun n => ?_⟩
  have := s.plane.simple.ne n.1; have := s.new_swap n
  simp only [Prod.swap] at *; grind

theorem count_new : (edges G).length + (newEdges G H).length ≤ (edges H).length := by
  rw [← List.length_append]
  have := @Extends.adj G H
  have := s.keeps
  exact pigeon (List.nodup_append.2 ⟨nodup_edges s.input.simple,
    (nodup_edges s.plane.simple).filter _, by grind [mem_edges, mem_newEdges, New]⟩)
    (by grind [mem_edges, mem_newEdges, New])

theorem has_old (a : Adj H u v) : ∃ w, Adj G u w := by
  cases s.input.reach (s.keeps.1 ▸ a.lt) (s.keeps.1 ▸ s.plane.simple.lt a) with
  | refl => exact (s.plane.simple.noLoop _ a).elim
  | step r _ => exact ⟨_, r⟩

theorem corner_spec (a : Adj H t.1 t.2) :
    Adj G t.1 (corner G H t).2 ∧ Skips G H t.1 t.2 (corner G H t).2 := by
  refine epsilon_spec (p := fun z => Adj G t.1 z ∧ Skips G H t.1 t.2 z) ?_
  obtain ⟨w, hw⟩ := s.has_old a
  refine byContradiction fun no => no ⟨w, hw, ?_⟩
  exact spread (P := Skips G H t.1 t.2) (fun x y n r => Reach.snoc r ⟨n, fun o => no ⟨x, o, r⟩⟩)
    a (.refl _) w (s.keeps.adj hw)

theorem skips_unique (r : Skips G H v x y) (r' : Skips G H v x z) (a : Adj G v y) (b : Adj G v z) :
    y = z := by
  induction r with
  | refl => exact r'.old a
  | step h _ ih =>
    cases r' with
    | refl => exact (h.2 b).elim
    | step h' r' => exact ih (h.1.unique (s.plane.simple.nodup v) h'.1 ▸ r') a

theorem corner_eq (a : Adj H v y) (r : Skips G H v y z) (old : Adj G v z) :
    corner G H (v, y) = (v, z) :=
  have c := s.corner_spec (t := (v, y)) a
  congrArg (v, ·) (s.skips_unique c.2 r c.1 old)

/-- An old corner is a row of new ones. -/
theorem old_turn (t : Follows (ring G v) x z) : ∃ y, Follows (ring H v) x y ∧ Skips G H v y z := by
  revert x z
  obtain ⟨a, b, e1, e2⟩ := s.keeps.2 v
  intro x z; refine round_iff (R := fun x z => ∃ y, Follows (ring H v) x y ∧ Skips G H v y z) |>.1 ?_ x z
  rw [e1]; apply Round.shift; rw [← e2]
  refine (round_iff.2 fun x y t => ⟨y, t, .refl _⟩).filter ?_
  rintro x y z _ new ⟨p, xp, py⟩ ⟨q, yq, qz⟩
  exact ⟨p, xp, Reach.trans py (.step ⟨yq, by simpa [Adj] using new⟩ qz)⟩

theorem skip_labels (h : OnFaces H L) (r : Skips G H v y z) (old : Adj G v z)
    (quiet : ∀ t, New G H t → corner G H t = (v, z) → L t = L t.swap) : L (v, y) = L (v, z) := by
  induction r with
  | refl => rfl
  | @step a b c t r ih =>
    rw [quiet (v, a) ⟨t.1.left, t.2⟩ (s.corner_eq t.1.left (.step t r) old), ← ih old quiet]
    exact h.step t.1

/-- A label passes through an old corner if no new edge there parts labels. -/
theorem pass (h : OnFaces H L) (turn : Turn G d e)
    (quiet : ∀ t, New G H t → corner G H t = e → L t = L t.swap) : L d = L e := by
  obtain ⟨x, v⟩ := d; obtain ⟨_, z⟩ := e; obtain ⟨rfl, turn⟩ := turn
  obtain ⟨y, t, r⟩ := s.old_turn turn
  exact (h.step t).trans (s.skip_labels h r turn.right quiet)

/-- Likewise round a whole old face. -/
theorem pass_face (h : OnFaces H L) (a : Adj G d.1 d.2) (b : Adj G e.1 e.2)
    (same : T.face d = T.face e)
    (quiet : ∀ t, New G H t → T.face (corner G H t) = T.face d → L t = L t.swap) : L d = L e := by
  refine (((s.old.faces.orbit d e a b).1 same).closed (fun x => T.face x = T.face d ∧ L d = L x)
    (fun x y t ⟨p, q⟩ => ?_) ⟨rfl, rfl⟩).2
  have p := (s.old.onFaces.turn t).symm.trans p
  exact ⟨p, q.trans (s.pass h t fun t n c => quiet t n (c ▸ p))⟩

/-- `H` has one more face for each new edge. So joining the faces across all new edges leaves a
class for each old face, and cannot join two of them. -/
theorem same_face (n : New G H t) : T.face (corner G H t.swap) = T.face (corner G H t) := by
  let L := fun d => label part (newEdges G H) (part d)
  have h : OnFaces H L := OnFaces.map s.onParts _
  have flip : ∀ t, New G H t → L t = L t.swap := fun t n => label_joins (mem_both.1 (s.mem_new.2 n))
  have own : ∀ t : Dart, Adj H t.1 t.2 → Adj G t.1 (corner G H t).2 ∧ L t = L (corner G H t) :=
    fun t a => have c := s.corner_spec a; ⟨c.1, s.skip_labels h c.2 c.1 fun t n _ => flip t n⟩
  have const := fun (d e : Dart) a b same => s.pass_face (d := d) (e := e) h a b same fun t n _ => flip t n
  obtain ⟨a, la⟩ := own t n.1
  obtain ⟨b, lb⟩ := own t.swap (s.new_swap n).1
  apply byContradiction; intro ne
  have few := pigeon_rel (fun i j => ∃ d : Dart, Adj G d.1 d.2 ∧ T.face d = j ∧ L d = i)
    (l := names part (newEdges G H) (List.range f))
    (m := (List.range T.walks.size).erase (T.face (corner G H t))) (List.nodup_range.filter _) ?_ ?_
  · have lt := s.old.faces.lt (corner G H t) a
    rw [List.length_erase_of_mem (List.mem_range.2 lt)] at few
    have many := @names_length part (newEdges G H) (List.range f) List.nodup_range
    simp only [List.length_range] at few many
    have := s.count_new; have := s.keeps.1
    have := s.input.count s.old.faces a; have := s.plane.count s.parts n.1
    omega
  · intro i m
    simp only [names, List.mem_filter, List.mem_range, decide_eq_true_eq] at m
    obtain ⟨d, ad, rfl⟩ := s.parts.onto i m.1
    obtain ⟨c, lc⟩ := own d ad
    have val : L (corner G H d) = part d := lc.symm.trans m.2
    by_cases e : T.face (corner G H d) = T.face (corner G H t)
    · exact ⟨_, (List.mem_erase_of_ne ne).2 (List.mem_range.2 (s.old.faces.lt _ b)), _, b, rfl,
        by rw [← lb, ← flip t n, la, ← const _ _ c a e, val]⟩
    · exact ⟨_, (List.mem_erase_of_ne e).2 (List.mem_range.2 (s.old.faces.lt _ c)), _, c, rfl, val⟩
  · rintro i _ j _ _ ⟨d, ad, fd, rfl⟩ ⟨e, ae, fe, rfl⟩
    exact const d e ad ae (by omega)

theorem mem_chordsIn {p : Nat → Bool} :
    t ∈ both (chordsIn G H T p) ↔ New G H t ∧ p (T.face (corner G H t)) = true := by
  have new := s.mem_new (t := t)
  have := s.same_face (t := t)
  simp only [mem_both, chordsIn, List.mem_filter] at *
  grind

/-- `j` new edges cut a face into at most `j + 1` parts. -/
theorem parts_le {α : Type} {p : Nat → Bool} {F : Nat} (inside : p F = true) (items : List α)
    (dart : α → Dart) (on : ∀ i ∈ items, Adj G (dart i).1 (dart i).2 ∧ T.face (dart i) = F)
    (apart : items.Pairwise fun i j => part (dart i) ≠ part (dart j)) :
    items.length ≤ (chordsIn G H T p).length + 1 := by
  obtain rfl | ⟨i, m⟩ := (em (items = [])).imp id (List.exists_mem_of_ne_nil _)
  · simp
  have nd : (items.map fun i => part (dart i)).Nodup := List.pairwise_map.2 apart
  have many := @names_length part (chordsIn G H T p) _ nd
  have one := @names_one part (chordsIn G H T p) _ nd (label part (chordsIn G H T p) (part (dart i))) (by
    intro _ h
    obtain ⟨j, mj, rfl⟩ := List.mem_map.1 h
    refine s.pass_face (s.onParts.map (label part (chordsIn G H T p))) (on j mj).1 (on i m).1
      (by grind) fun t n c => ?_
    exact label_joins (mem_both.1 (s.mem_chordsIn.2 ⟨n, by rw [c, (on j mj).2, inside]⟩)))
  simp only [List.length_map] at many
  omega

end Setting
end Planeaug
