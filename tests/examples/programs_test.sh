#!/usr/bin/env bash
# Tests the short examples that read files. Usage: programs_test.sh LV2_PORTS FILTER_TURTLE
source "$(dirname "$0")/../support/check.sh"

cat > amp.ttl << 'END'
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
<a:amp> lv2:port [ lv2:symbol "gain" ; lv2:default -6.50 ], [ lv2:symbol "in" ], <a:mute> .
<a:mute> lv2:default 1 ; lv2:symbol "mute" .
END
check 'ports are listed with their defaults' diff <("$1" amp.ttl) <(printf '<a:amp> "%s" %s\n' gain -6.5 mute 1)

check 'a filter keeps the prefixes' diff <(echo '@prefix x: <a:> . x:s x:p "wren"@en-GB, "Zaunkönig"@de, [ x:q "roitelet"@fr ] .' | "$2") - << 'END'
@prefix x: <a:> .

x:s x:p "wren"@en-GB, [] .
END

for name in lv2_ports filter_turtle uploads; do
    check "$name is short" test "$(wc -l < "$root/examples/$name.cpp")" -le 25
done
finish
