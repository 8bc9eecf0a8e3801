# Perl's Algorithm::Munkres, which only minimises. Test it with:
# seriatim test --table --numbers double --minimize -- perl munkres_solver.pl
use strict;
use warnings;

use Algorithm::Munkres;
use JSON::PP;

$| = 1;
while (my $line = <STDIN>) {
    my $message = decode_json($line);
    last if $message->{type} eq 'end';
    assign($message->{numbers}, \my @items);
    # It pads the table to a square.
    my @matching = map { $_ < $message->{items} ? 0 + $_ : undef } @items[0 .. $message->{agents} - 1];
    print encode_json({type => 'result', matching => \@matching}), "\n";
}
