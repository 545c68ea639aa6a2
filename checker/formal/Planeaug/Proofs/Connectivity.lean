import Planeaug.Proofs.Embedding
import Planeaug.Proofs.Duality
/-! The tests of the four targets are sound (`checkMeets_sound`). A face that enters one side of a
cut must leave it again through the cut, so each small cut shows in the faces. -/
namespace Planeaug
variable {G : Graph} {T : Tables} {x y a b : Nat}

theorem edge_connected {k : Nat} (tr : Traced G T) (c : noBridge G T = true)
    (hk : k ≤ 2 ∨ k = 3 ∧ noEdgeCut T = true) : Meets G (.edge k) := by
  intro Y small u hu v hv _ _
  apply Classical.byContradiction; intro no
  have s := tr.simple
  simp only [noBridge, allDarts_iff, bne_iff_ne] at c
  let S := Reach (Avoids G [] Y) u
  let Enters := fun d : Dart => Adj G d.1 d.2 ∧ ¬ S d.1 ∧ S d.2
  have few : ∀ l : List Dart, l.Nodup → (∀ d ∈ l, Enters d) → l.length ≤ Y.length := fun l nd h =>
    pigeon_rel (fun d e => e = d ∨ e = (d.2, d.1)) nd
      (fun d m => Classical.byContradiction fun no =>
        (h d m).2.1 ((h d m).2.2.snoc ⟨s.symm _ _ (h d m).1, by grind⟩))
      (fun d m e m' _ _ _ => by have := (h d m).2; have := (h e m').2; grind)
  obtain ⟨a, b, _, ab, sa, sb⟩ := (tr.reach hv hu).exit (¬ S ·) no (fun h => h (.refl _))
  have sb := Classical.not_not.1 sb
  have another : ∀ L, OnFaces G L → L (a, b) ≠ L (b, a) →
      ∃ d, Enters d ∧ d ≠ (a, b) ∧ L d ≠ L d.swap := fun L h ne =>
    Classical.byContradiction fun no => ne (last_edge_of_cut s h S ab sa sb fun x y p q r ne =>
      Classical.byContradiction fun l => no ⟨(x, y), ⟨p, q, r⟩, ne, l⟩)
  obtain ⟨d, ed, nd, _⟩ := another T.face tr.onFaces (c (a, b) ab)
  have first : Enters (a, b) := ⟨ab, sa, sb⟩
  have two := few [d, (a, b)] (by simpa using nd) (by simp [ed, first])
  obtain _ | ⟨rfl, c3⟩ := hk
  · simp at two; omega
  have alone : ∀ d e : Dart, Adj G d.1 d.2 → Adj G e.1 e.2 → T.face d = T.face e →
      T.face d.swap = T.face e.swap → d = e := fun d e p q f g =>
    agree_sound (allLt_iff.1 c3 _ (tr.faces.lt e q)) (a := T.face e.swap)
      (List.mem_map.2 ⟨d, tr.mem.2 ⟨p, f⟩, by rw [g]⟩) (List.mem_map.2 ⟨e, tr.mem.2 ⟨q, rfl⟩, rfl⟩)
  obtain ⟨e, ee, ne, parts⟩ := another _ (OnFaces.map tr.onFaces (label T.face [d])) (by
    have := alone d (a, b) ed.1 ab; have := alone d (b, a) ed.1 (s.symm _ _ ab)
    have := c (a, b) ab; have := ed.2
    simp only [label]; simp only [Prod.swap] at *; grind)
  have : e ≠ d := fun h => parts (label_joins (by simp [h]))
  have := few [e, d, (a, b)] (by simp [*]) (by simp [ed, ee, first])
  simp at this; omega

theorem visits_once (tr : Traced G T) (c : noCutVertex T = true) (p : Adj G x a) (q : Adj G x b)
    (same : T.face (x, a) = T.face (x, b)) : a = b :=
  agree_sound (allLt_iff.1 c _ (tr.faces.lt (x, b) q)) (a := x)
    (tr.mem.2 ⟨p, same⟩) (tr.mem.2 ⟨q, rfl⟩)

/-- If `x` completes a cut, a face leaves the side of `u` at `x`, and returns at another of its
vertices. -/
theorem face_through_cut (tr : Traced G T) (c : noCutVertex T = true) {X : List Nat} {u v : Nat}
    (rest : ConnectedWithout G X []) (hu : u < G.size) (hv : v < G.size) (xu : u ∉ x :: X)
    (xv : v ∉ x :: X) (no : ¬ Reach (Avoids G (x :: X) []) u v) :
    ∃ a b y z, Reach (Avoids G (x :: X) []) u a ∧ a ∉ X ∧ Follows (ring G x) a b ∧
      y ∈ X ∧ y ≠ x ∧ Adj G y z ∧ T.face (y, z) = T.face (x, b) := by
  have s := tr.simple
  have free : ∀ {u w}, u ∉ x :: X → Reach (Avoids G (x :: X) []) u w → w ∉ x :: X :=
    fun h r => r.closed (· ∉ x :: X) (fun _ _ r _ => r.2.2.1) h
  have border : ∀ {u w z}, u ∉ x :: X → Reach (Avoids G (x :: X) []) u w → Adj G w z →
      ¬ Reach (Avoids G (x :: X) []) u z → z ∈ x :: X := fun h r a no =>
    Classical.byContradiction fun n => no (r.snoc ⟨a, free h r, n, by simp⟩)
  have touches : ∀ u < G.size, ∀ v < G.size, u ∉ x :: X → v ∉ x :: X →
      ¬ Reach (Avoids G (x :: X) []) u v → ∃ w, Adj G x w ∧ Reach (Avoids G (x :: X) []) u w := by
    intro u hu v hv xu xv no
    obtain ⟨w, z, _, r, sw, sz⟩ := (rest u hu v hv (by grind) (by grind)).exit
      (Reach (Avoids G (x :: X) []) u) (.refl _) no
    obtain rfl : z = x := by have := border xu sw r.1 sz; grind
    exact ⟨w, s.symm _ _ r.1, sw⟩
  obtain ⟨p, xp, up⟩ := touches u hu v hv xu xv no
  obtain ⟨q, xq, vq⟩ := touches v hv u hu xv xu fun r => no (s.back r)
  obtain ⟨a, b, t, sa, sb⟩ :=
    leave (Reach (Avoids G (x :: X) []) u) xp xq up fun r => no (r.trans (s.back vq))
  obtain ⟨⟨y, z⟩, e, r, t', sy, sz⟩ :=
    ((tr.faces.orbit (x, b) (a, x) t.right (s.symm _ _ t.left)).1 (tr.onFaces.step t).symm).exit
      (fun d => ¬ Reach (Avoids G (x :: X) []) u d.1) (fun r => free xu r (by simp)) (fun h => h sa)
  have sz : Reach (Avoids G (x :: X) []) u z := by have := t'.1; grind
  have yz : Adj G y z := t'.adj_left s
  have same := ((tr.faces.orbit (x, b) (y, z) t.right yz).2 r).symm
  have ne : y ≠ x := by rintro rfl; exact sb (visits_once tr c yz t.right same ▸ sz)
  have := border xu sz (s.symm _ _ yz) sy; have := free xu sa
  exact ⟨a, b, y, z, sa, by grind, t, by grind, ne, yz, same⟩

theorem without_one (tr : Traced G T) (c : noCutVertex T = true) : ConnectedWithout G [x] [] :=
  fun _ hu _ hv xu xv => Classical.byContradiction fun no => by
    simpa using face_through_cut tr c tr.connected hu hv xu xv no

/-- `f` is a face at `x`. -/
def At (G : Graph) (T : Tables) (x f : Nat) : Prop := ∃ a, Adj G x a ∧ T.face (x, a) = f

def Beside (G : Graph) (T : Tables) (x y f g : Nat) : Prop :=
  Adj G x y ∧ (T.face (x, y) = f ∧ T.face (y, x) = g ∨ T.face (x, y) = g ∧ T.face (y, x) = f)

theorem from_vertex {f g : Nat} (tr : Traced G T) (c : agree (acrossFaces G T x) = true)
    (xy : x ≠ y) (fg : f ≠ g) (xf : At G T x f) (xg : At G T x g) (yf : At G T y f)
    (yg : At G T y g) (lf : (T.walk f).size ≤ (row G x).size)
    (lg : (T.walk g).size ≤ (row G x).size) : Beside G T x y f g := by
  have listed : ∀ f, At G T x f → At G T y f → (T.walk f).size ≤ (row G x).size →
      (y, if adj G T x y && (T.face (x, y) == f || T.face (y, x) == f) then none else some f) ∈
        acrossFaces G T x := by
    rintro f ⟨a, xa, rfl⟩ ⟨b, yb⟩ le
    refine List.mem_flatMap.2 ⟨a, xa, ?_⟩
    simp only [if_neg (Nat.not_lt.2 le)]
    exact List.mem_map.2 ⟨(y, b), List.mem_filter.2 ⟨tr.mem.2 yb, by simpa using xy.symm⟩, rfl⟩
  have := agree_sound c (listed f xf yf lf) (listed g xg yg lg)
  have := @adj_sound G T x y
  unfold Beside; grind

theorem from_face {f g : Nat} (tr : Traced G T) (c : agree (acrossVertices G T f) = true)
    (xy : x ≠ y) (fg : f ≠ g) (xf : At G T x f) (xg : At G T x g) (yf : At G T y f)
    (yg : At G T y g) (lx : (row G x).size ≤ (T.walk f).size)
    (ly : (row G y).size ≤ (T.walk f).size) : Beside G T x y f g := by
  have listed : ∀ x, At G T x f → At G T x g → (row G x).size ≤ (T.walk f).size →
      ∃ d, (g, d) ∈ acrossVertices G T f ∧ (d = (x, x) ∨ (d.1 = x ∨ d.2 = x) ∧ Adj G d.1 d.2 ∧
        T.face (d.1, d.2) = f ∧ T.face (d.2, d.1) = g) := by
    rintro x ⟨a, xa⟩ ⟨b, xb, rfl⟩ le
    refine ⟨if T.face (a, x) == T.face (x, b) then (x, a) else
      if T.face (b, x) == f then (b, x) else (x, x), List.mem_flatMap.2 ⟨(x, a), tr.mem.2 xa, ?_⟩,
      by have := tr.simple.symm _ _ xb; grind⟩
    simp only [if_neg (Nat.not_lt.2 le)]
    exact List.mem_map.2 ⟨b, List.mem_filter.2 ⟨xb, by simpa using fg.symm⟩, rfl⟩
  obtain ⟨⟨p, q⟩, md, hd⟩ := listed x xf xg lx
  obtain ⟨e, me, he⟩ := listed y yf yg ly
  obtain rfl := agree_sound c md me
  have := tr.simple.symm p q
  unfold Beside; grind

theorem shared_faces {f g : Nat} (tr : Traced G T) (c : noSeparatingPair G T = true)
    (xy : x ≠ y) (fg : f ≠ g) (xf : At G T x f) (xg : At G T x g) (yf : At G T y f)
    (yg : At G T y g) : Beside G T x y f g := by
  simp only [noSeparatingPair, Bool.and_eq_true, allLt_iff] at c
  have lt : ∀ {x f}, At G T x f → x < G.size ∧ f < T.walks.size :=
    fun ⟨a, h, e⟩ => ⟨h.lt, e ▸ tr.faces.lt (_, a) h⟩
  have := from_vertex tr (c.1 x (lt xf).1) xy fg xf xg yf yg
  have := from_vertex tr (c.1 y (lt yf).1) xy.symm fg yf yg xf xg
  have := from_face tr (c.2 f (lt xf).2) xy fg xf xg yf yg
  have := from_face tr (c.2 g (lt xg).2) xy fg.symm xg xf yg yf
  have := tr.simple.symm y x
  clear c lt; unfold Beside at *; grind

theorem without_two (tr : Traced G T) (c : noCutVertex T = true) (c3 : noSeparatingPair G T = true) :
    ConnectedWithout G [x, y] [] := by
  intro u hu v hv xu xv
  apply Classical.byContradiction; intro no
  have s := tr.simple
  obtain ⟨a, b, _, z, ua, ay, t, m, ne, yz⟩ := face_through_cut tr c (without_one tr c) hu hv xu xv no
  obtain rfl := List.mem_singleton.1 m
  obtain ⟨a', b', _, z', va, ay', t', m', _, yz'⟩ :=
    face_through_cut tr c (without_one tr c) hv hu xv xu fun r => no (s.back r)
  rw [List.mem_singleton.1 m'] at yz'
  have differ : T.face (x, b) ≠ T.face (x, b') := fun same => by
    obtain rfl := visits_once tr c t.right t'.right same
    obtain rfl := t.inj (s.nodup _) t'
    exact no (ua.trans (s.back va))
  obtain ⟨xy, sides⟩ :=
    shared_faces tr c3 ne.symm differ ⟨b, t.right, rfl⟩ ⟨b', t'.right, rfl⟩ ⟨z, yz⟩ ⟨z', yz'⟩
  -- One of the two faces arrives at `x` from `y`, though each arrives from a side of the cut.
  obtain ⟨w, next⟩ := has_follower xy
  rw [tr.onFaces.step next] at sides
  obtain ⟨_, same⟩ | ⟨_, same⟩ := sides
  · obtain rfl := visits_once tr c next.right t'.right same
    exact ay' (by simp [next.inj (s.nodup _) t'])
  · obtain rfl := visits_once tr c next.right t.right same
    exact ay (by simp [next.inj (s.nodup _) t])

theorem checkMeets_sound {target : Target} (tr : Traced G T) (c : checkMeets G T target = true) :
    Meets G target := by
  unfold checkMeets at c
  split at c <;> try simp only [Bool.and_eq_true, decide_eq_true_eq] at c
  · exact edge_connected tr c (.inl (Nat.le_refl _))
  · exact edge_connected tr c.1 (.inr ⟨rfl, c.2⟩)
  · exact ⟨c.1, fun | [], _ => tr.connected | [_], _ => without_one tr c.2⟩
  · exact ⟨c.1.1, fun
      | [], _ => tr.connected
      | [_], _ => without_one tr c.1.2
      | [_, _], _ => without_two tr c.1.2 c.2⟩
  · contradiction

end Planeaug
