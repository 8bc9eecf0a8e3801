(* The lines of a certificate, as docs/certificates.md gives them. Not proved. *)

exception Malformed of string

let refuse format = Printf.ksprintf (fun cause -> raise (Malformed cause)) format
let excerpt text = String.sub text 0 (min 40 (String.length text))

type message =
  | Instance of { agents : int; items : int; capacities : int array option; on_table : bool }
  | Query of { agent : int; after : int list }
  | Answer of { item : int; value : Q.t }
  | Result of { sequence : int list; utilities : Q.t list option; prices : Q.t list option }
  | End

let longest_line = 128 * 1024 * 1024
let longest_number = 4_000_000
let most_commas = 1 lsl 23
let largest_exponent = 1000
let largest_index = 0xFFFF_FFFF

(* Lists can be too long for the stack. *)
let map f list = List.rev (List.rev_map f list)

let fraction = Str.regexp {|[+-]?\([0-9]+\)/\([0-9]*[1-9][0-9]*\)|}
let decimal = Str.regexp {|[+-]?\([0-9]*\)\.?\([0-9]*\)\([eE]\([+-]?[0-9]+\)\)?|}

let part text k = try Str.matched_group k text with Not_found -> "0"
let integer = Z.of_string_base 10

(* Of a text that has just matched [decimal]: its digits, and the power of ten that they are multiplied by. *)
let decimal_parts text =
  let places = part text 2 in
  (integer (part text 1 ^ places), Z.sub (integer (part text 4)) (Z.of_int (String.length places)))

let shifted digits shift =
  let scale = Z.pow (Z.of_int 10) (abs shift) in
  if shift < 0 then Q.make digits scale else Q.of_bigint (Z.mul digits scale)

let exact text =
  let is form = Str.string_match form text 0 && Str.match_end () = String.length text in
  let part = part text in
  if String.length text > longest_number then
    refuse "a number is longer than the limit of %d characters" longest_number;
  let size =
    if is fraction then Q.make (integer (part 1)) (integer (part 2))
    else if is decimal && part 1 ^ part 2 <> "" then begin
      if Z.gt (Z.abs (integer (part 4))) (Z.of_int largest_exponent) then
        refuse "an exponent is past the limit of %d" largest_exponent;
      let digits, shift = decimal_parts text in
      shifted digits (Z.to_int shift)
    end
    else refuse "%S is not a number" (excerpt text)
  in
  if text.[0] = '-' then Q.neg size else size

let text = function
  | `Stringlit quoted -> Yojson.Safe.Util.to_string (Yojson.Safe.from_string quoted)
  | _ -> refuse "expected a string"

let value = function
  | `Intlit number | `Floatlit number -> exact number
  | `Stringlit _ as string -> exact (text string)
  | _ -> refuse "expected a number"

let index json =
  match match json with `Intlit digits -> int_of_string_opt digits | _ -> None with
  | Some k when 0 <= k && k <= largest_index -> k
  | _ -> refuse "expected a whole number from 0 to %d" largest_index

let list element = function `List elements -> map element elements | _ -> refuse "expected an array"

let members_of = function
  | `Assoc members ->
    if List.compare_lengths (List.sort_uniq compare (map fst members)) members <> 0 then refuse "a key appears twice";
    members
  | _ -> refuse "expected an object"

let optional members key read =
  match List.assoc_opt key members with
  | None | Some `Null -> None
  | Some json -> ( try Some (read json) with Malformed cause -> refuse "%S: %s" key cause)

let member members key read =
  match optional members key read with Some it -> it | None -> refuse "the key %S is missing" key

let message json =
  let members = members_of json in
  let member key = member members key in
  match member "type" text with
  | "instance" ->
    let capacities =
      match member "protocol" index with
      | 1 -> None
      | 2 -> Some (Array.of_list (member "capacities" (list index)))
      | other -> refuse "this is protocol %d, and only 1 and 2 are known" other
    in
    let on_table = List.assoc_opt "table" members = Some (`Bool true) in
    Some (Instance { agents = member "agents" index; items = member "items" index; capacities; on_table })
  | "query" -> Some (Query { agent = member "agent" index; after = member "after" (list index) })
  | "answer" -> Some (Answer { item = member "item" index; value = member "value" value })
  | "result" ->
    let amounts key = optional members key (list value) in
    let sequence = member "sequence" (list index) in
    Some (Result { sequence; utilities = amounts "utilities"; prices = amounts "prices" })
  | "end" -> Some End
  | "state" ->
    let rows key element = map List.length (member key (list (list element))) in
    ignore (rows "rankings" index);
    if List.length (List.sort_uniq compare (rows "weights" value)) > 1 then
      refuse "the rows of weights differ in length";
    if List.exists (( <> ) 2) (rows "known" index) then refuse "a known edge is a pair [agent, item]";
    None
  | other -> refuse "there is no message of type %S" (excerpt other)

(* The JSON parser of `seriatim verify` stops at a bare number that rounds past the greatest long double. *)
let least_too_large = Q.of_bigint Z.((one lsl 16384) - (one lsl 16319))

let overflows bare =
  let digits = 4933 in
  (String.length bare > 1000 || String.contains bare 'e' || String.contains bare 'E')
  && Str.string_match decimal bare 0
  &&
  let mantissa, shift = decimal_parts bare in
  let length = Z.add shift (Z.of_int (String.length (Z.to_string mantissa))) in
  Z.sign mantissa <> 0
  && Z.geq length (Z.of_int digits)
  && (Z.gt length (Z.of_int digits) || Q.geq (shifted mantissa (Z.to_int shift)) least_too_large)

let rec check_bare_numbers = function
  | `Intlit bare | `Floatlit bare ->
    if overflows bare then refuse "%S is too large for a bare JSON number: put it in quotes" (excerpt bare)
  | `List elements -> List.iter check_bare_numbers elements
  | `Assoc members -> List.iter (fun (_, json) -> check_bare_numbers json) members
  | _ -> ()

(* Yojson also reads comments, tuples, NaN and bare keys, and has no limit. *)
let parse ?(most_commas = max_int) line =
  let quoted = ref false and escaped = ref false and last = ref ' ' and commas = ref 0 in
  line |> String.iter (fun c ->
      (match c with
       | '\000' .. '\031' when !quoted -> refuse "a string holds a control character"
       | _ when !escaped -> escaped := false
       | '"' -> quoted := not !quoted
       | _ when !quoted -> escaped := c = '\\'
       | '/' | '(' | '<' | 'N' | 'I' -> refuse "this is not JSON"
       | ':' when !last <> '"' -> refuse "this is not JSON"
       | ',' -> incr commas
       | _ -> ());
      if c > ' ' then last := c);
  if !commas >= most_commas then refuse "the line is past the limit of %d values" most_commas;
  try
    let json = Yojson.Raw.from_string line in
    check_bare_numbers json;
    json
  with Yojson.Json_error _ | Stack_overflow -> refuse "this is not JSON"

let without_mark text = if String.starts_with ~prefix:"\xEF\xBB\xBF" text then Str.string_after text 3 else text

type reader = { channel : in_channel; mutable line : int }

let read_line reader =
  let line = Buffer.create 256 in
  let rec fill () =
    match input_char reader.channel with
    | exception End_of_file -> Buffer.length line > 0
    | byte ->
      if Buffer.length line = 0 then reader.line <- reader.line + 1;
      byte = '\n'
      ||
      (if Buffer.length line = longest_line then refuse "the line is longer than the limit of %d bytes" longest_line;
       Buffer.add_char line byte;
       fill ())
  in
  if fill () then Some (Buffer.contents line) else None

(* The next message, past blank lines and states. *)
let rec next reader =
  match read_line reader with
  | None -> None
  | Some line -> (
    (* As in `seriatim verify`, the file may start with a byte-order mark, and so may each message. *)
    let line = if reader.line = 1 then without_mark line else line in
    let is_blank = String.for_all (String.contains " \t\r") line in
    match if is_blank then None else message (parse ~most_commas (without_mark line)) with
    | None -> next reader
    | found -> found
    | exception Yojson.Json_error _ -> refuse "this is not JSON")
