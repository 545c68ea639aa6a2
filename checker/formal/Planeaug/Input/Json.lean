import Std.Data.HashSet
/-! A reader of JSON. Lean's own takes the last of two equal keys, and recurses without a limit. -/
namespace Planeaug

inductive Json
  | integer (value : Int)
  | text (value : String)
  | list (items : Array Json)
  | object (fields : Array (String × Json))
  | truth (value : Bool)
  | null
  /-- A number that is not whole, or has more than 1,000 digits. -/
  | other

namespace Json

def field? : Json → String → Option Json
  | .object fields, key => (fields.find? (·.1 == key)).map (·.2)
  | _, _ => none

/-- The state is the place in the bytes. -/
private abbrev Parser := ReaderT ByteArray (EStateM String Nat)

@[inline] private def peek : Parser Char := do return Char.ofUInt8 ((← read)[← get]?.getD 0)

@[inline] private def next : Parser Char := peek <* modify (· + 1)

/-- Pass the bytes for which `p` holds, and say where they began. -/
@[inline] private def span (p : Char → Bool) : Parser Nat := do
  let start ← get
  for _ in [start:(← read).size] do
    if p (← peek) then modify (· + 1) else break
  return start

private def textFrom (start : Nat) : Parser String := do
  let some found := String.fromUTF8? ((← read).extract start (← get)) | throw "this is not UTF-8"
  return found

private def takes (c : Char) : Parser Bool := do
  discard <| span Char.isWhitespace
  if (← peek) == c then modify (· + 1) *> pure true else pure false

private def expect (c : Char) : Parser Unit := do
  unless ← takes c do throw s!"expected {c}"

private def hex : Parser Nat := do
  let mut code := 0
  for _ in [:4] do
    let some digit := "0123456789abcdef".toList.idxOf? (← next).toLower | throw "a bad \\u escape"
    code := 16 * code + digit
  return code

private def escape : Parser Char := do
  let c ← next
  if let some plain := ("\"\\/bfnrt".toList.zip "\"\\/\x08\x0c\n\r\t".toList).lookup c then
    return plain
  unless c == 'u' do throw "a bad escape"
  let high ← hex
  if high < 0xD800 || 0xDFFF < high then return .ofNat high
  if high < 0xDC00 && (← next) == '\\' && (← next) == 'u' then
    let low ← hex
    if 0xDC00 ≤ low && low ≤ 0xDFFF then
      return .ofNat (0x10000 + (high - 0xD800) * 0x400 + (low - 0xDC00))
  throw "half of a surrogate pair"

/-- The rest of a string, after its opening quote. -/
private def string : Parser String := do
  let mut text := ""
  for _ in [:(← read).size] do
    text := text ++ (← textFrom (← span fun c => c != '"' && c != '\\' && ' ' ≤ c))
    if (← peek) < ' ' then break
    if (← next) == '"' then return text
    text := text.push (← escape)
  throw "a string does not end"

private def word : Parser Json := do
  let word ← textFrom (← span fun c => c.isAlphanum || c == '-' || c == '+' || c == '.')
  if let some n := if word.length ≤ 1000 then word.toInt? else none then
    if toString n == word then return .integer n
  let isNumber := word.any Char.isDigit && word.all fun c : Char => c.isDigit || "+-.eE".contains c
  if isNumber then return .other
  if word == "true" || word == "false" then return .truth (word == "true")
  if word == "null" then return .null
  throw "expected a value"

@[inline] private def items {α : Type} (close : Char) (item : Parser α) : Parser (Array α) := do
  if ← takes close then return #[]
  let mut found := #[]
  for _ in [:(← read).size] do
    found := found.push (← item)
    unless ← takes ',' do break
  expect close
  return found

private def value : Nat → Parser Json
  | 0 => throw "values are nested too deeply"
  | depth + 1 => do
    if ← takes '[' then return .list (← items ']' (value depth))
    if ← takes '"' then return .text (← string)
    unless ← takes '{' do return ← word
    let fields ← items '}' do
      let key ← expect '"' *> string <* expect ':'
      return (key, ← value depth)
    let mut seen : Std.HashSet String := {}
    for (key, _) in fields do
      if seen.contains key then throw s!"the object that ends here repeats the key {key.quote}"
      seen := seen.insert key
    return .object fields

def parse (bytes : ByteArray) : Except String Json := do
  if bytes.isEmpty then throw "the file is empty"
  if (bytes.extract 0 4).data.contains 0 then throw "this is UTF-16 or binary; save it as UTF-8"
  let whole : Parser Json := do
    let json ← value 100 <* span Char.isWhitespace
    if (← get) < bytes.size then throw "more follows the value"
    return json
  match whole bytes (if (bytes.extract 0 3).data == #[0xEF, 0xBB, 0xBF] then 3 else 0) with
  | .ok json _ => return json
  | .error why place =>
    let line := (bytes.extract 0 place).foldl (fun n byte => if byte == 10 then n + 1 else n) 1
    throw s!"broken JSON at line {line}, byte {place + 1}: {why}"

end Json
end Planeaug
