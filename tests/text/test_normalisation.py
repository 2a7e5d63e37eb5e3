"""Written forms and what a reader says for them. A capital in a reading is only a letter."""

import pytest
from speaking import GB, US, said, sentences, words

from prosynth.text.tokens import Boundary


def table(text):
    return [tuple(part.strip() for part in row.split(" => ")) for row in text.strip().splitlines()]


BOTH = table("""
Dr. Who met Mr. So. => doctor who met mister so
£2.5 m, $3 bil, ₹2 lakh => two point five million pounds three billion dollars two lakh rupees
¾ cup, ½ mile, 1/2 an hour => three quarters of a cup half a mile half an hour
wait 30s, a delay of 10s => wait thirty seconds a delay of ten seconds
in her 30s, every 80s fan => in her thirties every eighties fan
1/4 inch bolts => one quarter inch bolts
It took 1:30:15. => it took one hour thirty minutes fifteen seconds
1920x1080, 1024 × 768 => nineteen twenty by ten eighty ten twenty four by seven sixty eight
100 x 200 ft => one hundred by two hundred feet
a 1:50,000 map => a one to fifty thousand map
sizes 40/50/60 => sizes forty slash fifty slash sixty
6 / 3 = 2 => six over three equals two
2019 vs. 2018 => twenty nineteen versus twenty eighteen
see ll. 4-9 => see lines four to nine
open file.PDF in .NET => open file dot p d f in dot net
The lamp cost $40. => the lamp cost forty dollars
Tickets are £15. => tickets are fifteen pounds
They spent $2.75 million. => they spent two point seven five million dollars
$1, $0.99, 50p, 99¢ => one dollar ninety nine cents fifty pence ninety nine cents
€3bn, $5k, US$5m => three billion euros five thousand dollars five million u s dollars
$5-$10 or 20 € => five to ten dollars or twenty euros
a $5 bill => a five dollar bill
the $2 million deal => the two million dollar deal
$8/month => eight dollars per month
£5 10s. 6d. => five pounds ten shillings and six pence
Add 31,400.6 to it. => add thirty one thousand four hundred point six to it
1 000 000 and 1,00,000 => one million and one hundred thousand
2.000.000 or 12 300 000 => two million or twelve million three hundred thousand
-5, +5, .5, 007 => minus five plus five point five zero zero seven
1st, 22nd, 1,000th => first twenty second one thousandth
Henry VIII married in 1509. => henry the eighth married in fifteen oh nine
in 1900, 2000 and 2019 => in nineteen hundred two thousand and twenty nineteen
1914-18 => nineteen fourteen to eighteen
the 1960s, '70s and her 20s => the nineteen sixties seventies and her twenties
1/3, 2/3rds, 1 1/2, ¾ => one third two thirds one and a half three quarters
½ tsp => half a teaspoon
5–10% => five to ten percent
pp. 12-15 => pages twelve to fifteen
rated 8/10, not 1/10 of it => rated eight out of ten not one tenth of it
2 x 3 = 6, a 2 x 4 => two times three equals six a two by four
Python 3.10 <www.python.org>. => python three point ten w w w dot python dot org
4-4-2 => four four two
5-3=2, 8/2=4 => five minus three equals two eight divided by two equals four
x^2 + 10⁻³ => x squared plus ten to the power of minus three
Ca²⁺ and s⁻¹ => ca two plus and s to the minus one
1 kg, 2 kg, a 10-ft pole => one kilogram two kilograms a ten foot pole
-5°C, 20C, 90F => minus five degrees celsius twenty degrees celsius ninety degrees fahrenheit
seat 12C => seat twelve c
9st 7lb => nine stone seven pounds
6 ft 2 in tall => six feet two inches tall
5'11" => five foot eleven
3 in a row => three in a row
2 ㎏ => two kilograms
serial number V five => serial number v five
5 MB/s => five megabytes per second
10 mM NaCl => ten millimolar n a c l
5m people => five million people
in mg/kg => in milligrams per kilogram
9:05, 12:00, 7.30pm => nine oh five twelve o'clock seven thirty p m
9am-5pm => nine a m to five p m
0930 GMT => oh nine thirty g m t
1h30m => one hour thirty minutes
1:43.5 => one minute forty three point five seconds
16:9 and John 3:16 => sixteen to nine and john three sixteen
04/2021 => april twenty twenty one
3 May 1999 => the third of may nineteen ninety nine
on Mon. or Tues. => on monday or tuesday
World War II, Chapter IV => world war two chapter four
Elizabeth II's => elizabeth the second's
Malcolm X and I => malcolm x and i
Dr. Green lives on Mill Dr. with Mr Green. => doctor green lives on mill drive with mister green
St. John's St. => saint john's street
at Bury St. Edmunds => at bury saint edmunds
Robert I Bouck => robert i bouck
12 N. Main St., Austin, TX => twelve north main street austin texas
e.g. this, etc. => for example this et cetera
It is no. 1 in Spain. => it is number one in spain
see Fig. 2 and Eq. (3) => see figure two and equation three
The FBI rang. => the f b i rang
NASA, the U.K. and AT&T => nasa the u k and a t and t
CDs and PhDs => c d's and p h d's
DO NOT CALL THE US ARMY => do not call the u s army
B52, MP3s => b fifty two m p threes
getHTTPResponse => get h t t p response
jo.lee@example.co.uk => j o dot lee at example dot co dot u k
www.bbc.com/news => w w w dot b b c dot com slash news
10.0.0.1 => one zero dot zero dot zero dot one
version 3.10.2 => version three point ten point two
R&D © 5 × 3 ≠ 8 => r and d copyright five times three not equal to eight
if a != b && x[0] || !done => if a not equal to b and x zero or done
#1 #fun @bob :-) => number one hashtag fun at bob smiley
α-helix => alpha helix
ＷＩＤＥ １２ 𝐛𝐨𝐥𝐝 ﬁne => wide twelve bold fine
naïve café => naïve café
rock 'n' roll, goin' to get 'em => rock 'n' roll goin' to get 'em
'Come again' he said => come again he said
I dont know, sooo goood, thx => i don't know so good thanks
**bold** and _slanted_ `code` => bold and slanted code
""")

BY_ACCENT = table("""
105 => one hundred and five => one hundred five
0.5 => nought point five => zero point five
$3.50 => three dollars fifty cents => three dollars and fifty cents
3/4/2021 => the third of april twenty twenty one => march fourth twenty twenty one
13/4/1999 => the thirteenth of april nineteen ninety nine => april thirteenth nineteen ninety nine
2021-04-03 => the third of april twenty twenty one => april third twenty twenty one
May 3rd => may the third => may third
at 10.30 on Monday => at ten thirty on monday => at ten point three zero on monday
555-0100 => five five five oh one double oh => five five five zero one zero zero
Leeds 2-0 York => leeds two nil york => leeds two to nothing york
2 km => two kilometres => two kilometers
""")

SENTENCES = table("""
Ask the Dr. He knows. => ask the doctor | he knows
Stop. Go! Why? Now. => stop | go | why | now
It was in the U.S. He left. => it was in the u s | he left
The U.S. Senate met. => the u s senate met
J. R. Smith Jr. came. => j r smith junior came
Cats, etc. Dogs too. => cats et cetera | dogs too
She said, "Stop." Then left. => she said stop | then left
"Why?" he asked. => why he asked
Wait... what? => wait what
It costs 3.5 now. 4 is more. => it costs three point five now | four is more
He said no. 5 people left. => he said no | five people left
""")


@pytest.mark.parametrize("language", [GB, US])
@pytest.mark.parametrize(("written", "read"), BOTH)
def test_both_accents_read(written, read, language):
    assert said(written, language) == read


@pytest.mark.parametrize(("written", "british", "american"), BY_ACCENT)
def test_each_accent_has_its_habit(written, british, american):
    assert (said(written, GB), said(written, US)) == (british, american)


@pytest.mark.parametrize(("written", "read"), SENTENCES)
def test_sentences_end_where_a_reader_ends_them(written, read):
    assert said(written) == read


def test_a_count_is_not_read_as_a_year():
    assert said("We sold 1745 hats.", US) == "we sold one thousand seven hundred forty five hats"
    assert said("In 1745 hats were dear.") == "in seventeen forty five hats were dear"


def test_a_long_code_is_read_digit_by_digit():
    digits = " ".join(f"{name} zero zero zero" for name in ("one", "two", "three", "four", "five"))
    assert said("Quote ZX10002000300040005000.") == f"quote z x {digits}"


def test_a_separator_ends_no_phrase():
    (sentence,) = sentences("Add 31,400.6 to it.")
    assert [isinstance(item, Boundary) for item in sentence.items] == [False] * 10 + [True]


@pytest.mark.parametrize("language", [GB, US])
def test_typographic_characters_sound_like_plain_ones(language):
    typeset = words("We’ll see. It isn’t sea‑green, “my de\xadar”.", language)
    plain = words("We'll see. It isn't sea-green, \"my dear\".", language)
    assert [word.pronunciation for word in typeset] == [word.pronunciation for word in plain]
    assert not any("GUESSED" in word.attributes for word in typeset)
