# JSON as in RFC 8259, from source text. The labels name the actions of examples/json.
%token string /"([^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/
%token number /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%skip /[ \t\r\n]+/

value    -> string                  %as string
          | number                  %as number
          | 'true'                  %as boolean
          | 'false'                 %as boolean
          | 'null'                  %as null
          | '{' '}'                 %as empty_object
          | '{' members '}'         %as object
          | '[' ']'                 %as empty_array
          | '[' elements ']'        %as array
members  -> pair                    %as first_member
          | members ',' pair        %as next_member
pair     -> string ':' value        %as pair
elements -> value                   %as first_element
          | elements ',' value      %as next_element
