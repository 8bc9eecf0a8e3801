(* The lines of a certificate, as docs/certificates.md gives them. Not proved. *)

exception Malformed of string

let refuse format = Printf.ksprintf (fun cause -> raise (Malformed cause)) format
let excerpt text = String.sub text 0 (min 40 (String.length text))

type message =
  | Instance of { agents : int; items : int; capacities : int array option }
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

let exact text =
  let is form = Str.string_match form text 0 && Str.match_end () = String.length text in
  let part k = try Str.matched_group k text with Not_found -> "0" in
  let integer = Z.of_string_base 10 in
  if String.length text > longest_number then
    refuse "a number is longer than the limit of %d characters" longest_number;
  let size =
    if is fraction then Q.make (integer (part 1)) (integer (part 2))
    else if is decimal && part 1 ^ part 2 <> "" then begin
      let exponent = integer (part 4) in
      if Z.gt (Z.abs exponent) (Z.of_int largest_exponent) then
        refuse "an exponent is past the limit of %d" largest_exponent;
      let shift = Z.to_int exponent - String.length (part 2) in
      let digits = integer (part 1 ^ part 2) and scale = Z.pow (Z.of_int 10) (abs shift) in
      if shift < 0 then Q.make digits scale else Q.of_bigint (Z.mul digits scale)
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

let message = function
  | `Assoc members -> (
    if List.compare_lengths (List.sort_uniq compare (map fst members)) members <> 0 then refuse "a key appears twice";
    let optional key read =
      match List.assoc_opt key members with
      | None | Some `Null -> None
      | Some json -> ( try Some (read json) with Malformed cause -> refuse "%S: %s" key cause)
    in
    let member key read = match optional key read with Some it -> it | None -> refuse "the key %S is missing" key in
    match member "type" text with
    | "instance" ->
      let capacities =
        match member "protocol" index with
        | 1 -> None
        | 2 -> Some (Array.of_list (member "capacities" (list index)))
        | other -> refuse "this is protocol %d, and only 1 and 2 are known" other
      in
      Some (Instance { agents = member "agents" index; items = member "items" index; capacities })
    | "query" -> Some (Query { agent = member "agent" index; after = member "after" (list index) })
    | "answer" -> Some (Answer { item = member "item" index; value = member "value" value })
    | "result" ->
      let amounts key = optional key (list value) in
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
    | other -> refuse "there is no message of type %S" (excerpt other))
  | _ -> refuse "expected an object"

(* Yojson also reads comments, tuples, NaN and bare keys, and has no limit. *)
let standard_json line =
  let quoted = ref false and escaped = ref false and last = ref ' ' and commas = ref 0 in
  line |> String.iter (fun c ->
      (match c with
       | '\000' .. '\031' when !quoted -> refuse "a string holds a control character"
       | _ when !escaped -> escaped := false
       | '"' -> quoted := not !quoted
       | _ when !quoted -> escaped := c = '\\'
       | '/' | '(' | '<' | 'N' | 'I' -> refuse "the line is not JSON"
       | ':' when !last <> '"' -> refuse "the line is not JSON"
       | ',' -> incr commas
       | _ -> ());
      if c > ' ' then last := c);
  if !commas >= most_commas then refuse "the line is past the limit of %d values" most_commas;
  Yojson.Raw.from_string line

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
    let marked = reader.line = 1 && String.starts_with ~prefix:"\xEF\xBB\xBF" line in
    let line = String.trim (if marked then Str.string_after line 3 else line) in
    match if line = "" then None else message (standard_json line) with
    | None -> next reader
    | found -> found
    | exception (Yojson.Json_error _ | Stack_overflow) -> refuse "the line is not JSON")
