# After `bad`, the declaration rules out the only way to end the statement.
!tree: typed;
!token: name = /[a-z]/;
!nonassoc: "<";

File       => statements:Statement*;
Statement  => "good" Value ";"         @Good
            | "bad" Comparison "<" ";" @Bad;
Comparison => Value "<" Value;
Value      => Value "<" Value @Less
            | "(" Value ")"   @Group
            | name            @Name;
