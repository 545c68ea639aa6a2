import Planeaug.Check.Chords
/-! Linear inequalities on the chords that are drawn: adding them up, rounding them, and reading a
bound on the cost off them. -/
namespace Planeaug

/-- Coefficients, each with the chords that have it. Those of a repeated chord add up. -/
abbrev Form := List (Int × Array Chord)

/-- In every solution, the coefficients of the chords drawn add up to `least` or more. -/
structure Row where
  form : Form
  least : Int

def atLeast (chords : Array Chord) (count : Int) : Row := ⟨[(1, chords)], count⟩
def atMost (chords : Array Chord) (count : Int) : Row := ⟨[(-1, chords)], -count⟩

def coefficient (form : Form) (c : Chord) : Int := (form.map fun g => g.1 * (g.2.count c : Int)).sum

def tally (form : Form) : Std.HashMap Chord Int :=
  form.foldl (init := {}) fun sums g => g.2.foldl (init := sums) fun sums c =>
    sums.alter c fun | none => some g.1 | some sum => some (sum + g.1)

/-- Each chord once, with its coefficient. -/
def merged (form : Form) : List (Chord × Int) :=
  if short < form.foldl (· + ·.2.size) 0 then (tally form).toList
  else ((form.flatMap (·.2.toList)).foldr .insert []).map fun c => (c, coefficient form c)

/-- Numbers of rows, each with a factor, and a divisor for their sum. -/
structure Combination where
  terms : List (Nat × Nat)
  divisor : Nat

def Row.addMultiple (sum : Row) (factor : Nat) (R : Row) : Row :=
  ⟨R.form.map (fun g => ((factor : Int) * g.1, g.2)) ++ sum.form, factor * R.least + sum.least⟩

def Combination.sum (C : Combination) (rows : Nat → Option Row) : Option Row :=
  if C.divisor = 0 then none
  else C.terms.foldlM (fun sum t => (rows t.1).map (sum.addMultiple t.2)) ⟨[], 0⟩

def divUp (a : Int) (divisor : Nat) : Int := -(-a / divisor)

def Row.rounded (R : Row) (divisor : Nat) : Row :=
  ⟨(merged R.form).map fun t => (divUp t.2 divisor, #[t.1]), divUp R.least divisor⟩

/-- Without a limit, each sum of sums could be longer than the last. -/
def Row.isSmall (R : Row) : Bool := R.least.natAbs < 2 ^ 63 && R.form.all (·.1.natAbs < 2 ^ 63)

/-- No chord is drawn twice, so each gives the row at most its excess more than it costs. -/
def Row.bound (R : Row) (divisor : Nat) (cost : Chord → Nat) : Nat :=
  let excess := (merged R.form).foldl (fun sum t => sum + (t.2.toNat - divisor * cost t.1)) 0
  (divUp (R.least - (excess : Nat)) divisor).toNat

end Planeaug
