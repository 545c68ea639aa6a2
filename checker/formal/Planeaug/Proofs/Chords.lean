import Planeaug.Check.Chords
import Planeaug.Proofs.Corners
/-! Both tables of chords list each new edge at both of its ends (`lists_all`, `lists_allowed`), as
its corners lie on one face. A chord's number gives its corners back (`corners_chordOf`). -/
namespace Planeaug
variable {target : Target} {G H : Graph} {T : Tables} {f : Nat} {part : Dart → Nat} {t : Dart}

namespace Index
variable {κ α : Type} [BEq κ] [Hashable κ] [LawfulBEq κ] {pairs : List (κ × α)} {key : κ}

theorem get_of : (of pairs).get key = pairs.filterMap fun p => if p.1 == key then some p.2 else none := by
  unfold of; split
  · rfl
  next h =>
    clear h; simp only [get]
    induction pairs with
    | nil => simp
    | cons p pairs ih =>
      rw [List.foldr_cons, Std.HashMap.getD_alter, ← Std.HashMap.getD_eq_getD_getElem?]
      by_cases e : p.1 = key <;> simp_all

theorem mem_get {a : α} : a ∈ (of pairs).get key ↔ (key, a) ∈ pairs := by simp [get_of]

theorem head?_get : ((of pairs).get key).head? = pairs.lookup key := by
  rw [get_of]; induction pairs <;> grind

end Index

noncomputable def chordOf (G H : Graph) (t : Dart) : Chord := chord G (corner G H t) (corner G H t.swap)

noncomputable def drawn (G H : Graph) : List Chord := (newEdges G H).map (chordOf G H)

def Lists (G H : Graph) (table : ChordTable) : Prop := ∀ t, New G H t → chordOf G H t ∈ table.at t.1

namespace Setting
variable (s : Setting target G H T f part)
include s

theorem chordOf_swap (n : New G H t) : chordOf G H t.swap = chordOf G H t := by
  have := s.plane.simple.ne n.1
  simp only [chordOf, chord, Prod.swap_swap, show ∀ t, (corner G H t).1 = t.1 from fun _ => rfl,
    Prod.fst_swap]
  split <;> split <;> first | rfl | omega

theorem corners_chordOf (m : t ∈ newEdges G H) :
    corners G (chordOf G H t) = (corner G H t, corner G H t.swap) := by
  obtain ⟨n, lt⟩ := mem_newEdges.1 m
  have a := (s.corner_spec n.1).1; have b := (s.corner_spec (s.new_swap n).1).1
  have digit : ∀ {x : Nat} (y : Nat), x < G.size → (y * G.size + x) / G.size = y ∧ (y * G.size + x) % G.size = x :=
    fun y lt => (Nat.div_mod_unique (by omega)).2 ⟨by grind, lt⟩
  rw [chordOf, chord, if_pos (show (corner G H t).1 < (corner G H t.swap).1 from lt)]
  simp only [corners, ends, digit _ (show (corner G H t).1 < _ from a.lt),
    digit _ (show (corner G H t.swap).1 < _ from b.lt), digit _ (s.input.simple.lt b)]

theorem ends_chordOf (m : t ∈ newEdges G H) : ends G (chordOf G H t) = t :=
  congrArg (fun c : Dart × Dart => (c.1.1, c.2.1)) (s.corners_chordOf m)

theorem nodup_drawn : (drawn G H).Nodup :=
  List.pairwise_map.2 (((nodup_edges s.plane.simple).filter _).imp_of_mem fun a b ne e =>
    ne (by rw [← s.ends_chordOf a, e, s.ends_chordOf b]))

theorem lists_all : Lists G H (allChords G T) := fun t n => by
  have here := (s.corner_spec n.1).1
  have there := s.old.mem.2 ⟨(s.corner_spec (s.new_swap n).1).1, s.same_face n⟩
  rw [show (allChords G T).at t.1 = chordsRound G T t.1 by simp [ChordTable.at, allChords, here.lt]; rfl]
  refine Array.mem_flatMap.2 ⟨_, Array.mem_def.2 here, Array.mem_filterMap.2 ⟨_, Array.mem_def.2 there, if_neg ?_⟩⟩
  simp only [Bool.or_eq_true, beq_iff_eq]
  exact fun h => h.elim (s.plane.simple.ne n.1).symm fun a => n.2 (adj_sound a)

theorem mem_chordsBetween (n : New G H t) : chordOf G H t ∈ chordsBetween G T (cornerIndex G T) t.1 t.2 :=
  have there := (s.corner_spec (s.new_swap n).1).1
  List.mem_flatMap.2 ⟨_, (s.corner_spec n.1).1, List.mem_map.2 ⟨corner G H t.swap,
    Index.mem_get.2 (List.mem_flatMap.2 ⟨t.2, List.mem_range.2 there.lt,
      List.mem_map.2 ⟨_, there, congrArg (fun F => ((t.2, F), corner G H t.swap)) (s.same_face n)⟩⟩), rfl⟩⟩

theorem lists_allowed {costs : Costs} (ok : Allowed costs G H) : Lists G H (allowedChords G T costs) := fun t n => by
  have partner : t.2 ∈ (Index.of (costs.flatMap fun (e, _) => [e, e.swap])).get t.1 := by
    rw [Index.mem_get, List.mem_flatMap]
    obtain m | m := mem_both.1 (s.mem_new.2 n) <;>
      obtain ⟨p, mp, e⟩ := List.lookup_isSome_iff.1 (ok _ m) <;>
      exact ⟨p, mp, by simp [← eq_of_beq e]⟩
  rw [show (allowedChords G T costs).at t.1 = chordsTo G T (cornerIndex G T) t.1 _ by
    simp [ChordTable.at, allowedChords, (s.corner_spec n.1).1.lt]; rfl]
  refine List.mem_toArray.2 (List.mem_flatMap.2 ⟨t.2, partner, ?_⟩)
  rw [if_neg fun a => n.2 (adj_sound a)]; split
  · exact s.mem_chordsBetween n
  · exact s.chordOf_swap n ▸ s.mem_chordsBetween (s.new_swap n)

end Setting
end Planeaug
