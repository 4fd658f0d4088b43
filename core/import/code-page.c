/* A few short names are too little for a statistical detector. So each language prices every character by how
 * surprising it would be, roughly in bits, and the cheapest reading wins. */
#include "core/import/code-page.h"

#include <stdbool.h>
#include <string.h>

/* More text than this changes no verdict. */
#define MOST_BYTES 8192

/* Prices. */
enum {
    LETTER = 4,           /* of a small alphabet */
    RARE_LETTER = 7,      /* also a sign such as ° or ×, or a kana */
    SYLLABLE = 9,         /* one of the few hundred that most Korean words are made of */
    BORROWED_LETTER = 10, /* from another language of the same code page */
    IDEOGRAPH = 12,       /* of the first level of its standard */
    RARE = 16,
    NONSENSE = 24,
    ODD_NEIGHBOUR = 4, /* a capital after a small letter, or two alphabets in one word */
};

/* A character, with its bytes if it has two, and its neighbours or blanks. */
typedef struct {
    gunichar before, self, after;
    guint code;
} Place;

typedef struct Language Language;
struct Language {
    const char *code_page;
    int (*price)(const Language *language, Place place);
    const char *common; /* its usual letters beyond ASCII */
};

static bool is_among(gunichar character, const char *set) {
    return g_utf8_strchr(set, -1, g_unichar_tolower(character)) != NULL;
}

static bool is_ascii_letter(gunichar character) {
    return character < 0x80 && g_ascii_isalpha(character);
}

static int price_sign(Place place) {
    if (is_among(place.self, "°±×ø²³µ§®©™№–—‘’“”«»€½¼¾º\u00a0"))
        return RARE_LETTER + (place.before >= 0x80 || place.after >= 0x80) * ODD_NEIGHBOUR;
    return g_unichar_isprint(place.self) ? RARE : NONSENSE;
}

static int price_case(Place place) {
    return g_unichar_isupper(place.self) && g_unichar_islower(place.before) ? 2 * ODD_NEIGHBOUR : 0;
}

/* 1 for a vowel, -1 for a consonant, and otherwise 0. */
static int sound_of(gunichar character) {
    return !g_unichar_isalpha(character)                                     ? 0
           : is_among(character, "aeiouyàáâãäåæăąèéêëęěìíîïòóôõöøőœùúûüůűý") ? 1
                                                                             : -1;
}

/* Accented letters stand among plain ones, and vowels and consonants tend to take turns. */
static int price_latin(const Language *language, Place place) {
    bool usual = is_among(place.self, language->common);
    if (!usual && (!g_unichar_isalpha(place.self) || price_sign(place) < RARE))
        return price_sign(place);
    bool alone = !is_ascii_letter(place.before) && !is_ascii_letter(place.after);
    return (usual ? LETTER : BORROWED_LETTER) + price_case(place) + alone * ODD_NEIGHBOUR +
           2 * (sound_of(place.self) == sound_of(place.after));
}

static int price_cyrillic(const Language *language, Place place) {
    if (g_unichar_get_script(place.self) != G_UNICODE_SCRIPT_CYRILLIC)
        return price_sign(place);
    int price = is_among(place.self, language->common)          ? LETTER
                : is_among(place.self, "ёжзйфхцчшщъыьэюяіїєґў") ? RARE_LETTER
                                                                : RARE;
    bool starts_capitals =
        g_unichar_isupper(place.self) && g_unichar_isupper(place.after) && !g_unichar_isupper(place.before);
    return price + price_case(place) + starts_capitals * LETTER + 2 * !g_unichar_isalpha(place.before) +
           (is_ascii_letter(place.before) + is_ascii_letter(place.after)) * ODD_NEIGHBOUR;
}

/* A wide character that follows a small ASCII letter is more likely an accented letter and the next. */
static int price_wide(Place place, int price) {
    return price + (is_ascii_letter(place.before) && g_unichar_islower(place.before)) * ODD_NEIGHBOUR;
}

static bool in_rows(Place place, guint first, guint last) {
    return place.code >> 8 >= first && place.code >> 8 <= last && (place.code & 0xff) > 0xa0;
}

static int price_chinese(const Language *language, Place place) {
    bool usual = in_rows(place, 0xb0, 0xd7) || in_rows(place, 0xa1, 0xa1) || in_rows(place, 0xa3, 0xa3);
    return price_wide(place, is_among(place.self, language->common) ? SYLLABLE - 1
                             : usual                                ? IDEOGRAPH
                             : in_rows(place, 0xa1, 0xf7)           ? RARE
                                                                    : NONSENSE);
}

static int price_korean(const Language *language, Place place) {
    return price_wide(place, is_among(place.self, language->common) ? SYLLABLE
                             : in_rows(place, 0xa1, 0xc8)           ? RARE
                                                                    : NONSENSE);
}

static int price_japanese(const Language *language, Place place) {
    if (place.code < 0x100)
        return RARE_LETTER + (is_ascii_letter(place.before) + is_ascii_letter(place.after)) * ODD_NEIGHBOUR;
    return price_wide(place, place.code <= 0x8396   ? RARE_LETTER
                             : place.code < 0x889f  ? RARE
                             : place.code <= 0x9872 ? IDEOGRAPH
                             : place.code <= 0xeaa4 ? RARE
                                                    : NONSENSE);
}

/* Bytes seldom make UTF-8 by chance, so whatever makes sense in it is cheap. */
static int price_unicode(const Language *language, Place place) {
    bool stray_mark =
        g_unichar_ismark(place.self) && !g_unichar_isalpha(place.before) && !g_unichar_ismark(place.before);
    return place.self >= 0x800 || (g_unichar_isprint(place.self) && !stray_mark) ? LETTER : NONSENSE;
}

/* The earlier of two equal readings wins. */
static const Language LANGUAGES[] = {
    {NULL, price_unicode},
    {"Windows-1252", price_latin, "äöüßé"},
    {"Windows-1252", price_latin, "àâçèéêëîïôùû"},
    {"Windows-1252", price_latin, "áéíñóúü"},
    {"Windows-1252", price_latin, "àáâãçéêíóôú"},
    {"Windows-1252", price_latin, "àèéìòù"},
    {"Windows-1252", price_latin, "åäæéöø"},
    {"Windows-1250", price_latin, "ąćęłńóśźż"},
    {"Windows-1250", price_latin, "áčďéěíňóřšťúůýž"},
    {"Windows-1250", price_latin, "áčďéíĺľňóôŕšťúýž"},
    {"Windows-1250", price_latin, "áéíóöőúüű"},
    {"Windows-1250", price_latin, "čćđšž"},
    {"Windows-1250", price_latin, "ăâîşţ"},
    {"Windows-1251", price_cyrillic, "абвгдеиклмнопрсту"},
    {"Windows-31J", price_japanese},
    {"GB18030", price_chinese,
     "板壁边柄槽侧衬承齿垫钉顶定动端盖杆钢固管滚合盒后滑环簧机架件角接紧壳孔口块框连联链零流轮螺面模母内盘配"
     "片"
     "前切圈上身丝塞体套筒头凸外下线箱销芯型压右圆罩支轴柱装左座底部主电器"},
    {"CP949", price_korean,
     "가각간갈감강개거건걸검게격결경계고공과관광교구국굴권그극근글금급기긴길나날납내너넌네노높누뉴느는니닛다"
     "단달"
     "닫당대더덕덮데도동되두뒤드들등디딩라락란람랍랑래랙랜램러럭럴럼레렉렌렛려력로록론롤롯료루류르를름리릭린"
     "림립링마막만말망매머먼메면명모목몸무문물미밀밑바박반받발방배밸버번범베벤벨벽변별보복본볼봉부분불붙브블"
     "비"
     "빔사산삽상새색샤서석선설성세센셈셋셔션소속손송솔수순쉬슈스슬습시식신실심쌍아안알암압앞애액앤앵양어언엄"
     "업"
     "에엔엘여역연열영오온올와완외요용우운울원위윈유윤으은을음의이익인일임입자작잠장재저적전절점접정제조족존"
     "종"
     "좌주죽준중즈즐지직진질집차착찰창채척천철체초총최추축출충츠측층치칭카칼캐캠캡커컨컬케켓코콘콜크큰클키킷"
     "킹타탈탑태탱터턴테텐토톱통투튜트특틀티틸팅파판패팬퍼펌페편평포폭폴표풀품퓨프플피핀필핑하학한함합항해핸"
     "행허헤현형호혼홀홈화확환활회후휠흡히힌"},
};

static gunichar decode_one(GIConv converter, const char *at, gsize length) {
    char decoded[8] = {0}, *from = (char *)at, *to = decoded;
    gsize room = sizeof decoded - 1;
    return g_iconv(converter, &from, &length, &to, &room) == (gsize)-1 ? 0 : g_utf8_get_char(decoded);
}

/* Returns its length in bytes. Bytes that make no character give zero for one. */
static gsize read_character(GIConv converter, const char *at, Place *place) {
    place->self = place->code = (guchar)*at;
    for (gsize length = 1; place->code >= 0x80 && length <= 4 && at[length - 1]; length++) {
        place->code = length == 2 ? place->code << 8 | (guchar)at[1] : place->code;
        if ((place->self = decode_one(converter, at, length)))
            return length;
    }
    return 1;
}

static int price_string(const Language *language, GIConv converter, const char *text) {
    int price = 0;
    Place place = {' '}, next = {0};
    for (const char *at = text, *end = at + strnlen(at, MOST_BYTES); at < end; place.before = place.self) {
        const char *own = at;
        at += read_character(converter, at, &place);
        read_character(converter, at, &next);
        place.after = next.self;

        /* Some exporters write UTF-8, and cut their own words short in the middle of a character. */
        if (!place.self && !language->code_page && place.before >= 0x80 &&
            g_utf8_get_char_validated(own, end - own) == (gunichar)-2)
            return price + RARE_LETTER;
        price += !place.self ? NONSENSE : place.self < 0x80 ? 0 : language->price(language, place);
    }
    return price;
}

const char *pl_code_page_guess(const char *const *strings, guint count) {
    g_autoptr(GHashTable) sample = g_hash_table_new(g_str_hash, g_str_equal);
    for (gsize i = 0, bytes = 0; i < count && bytes < MOST_BYTES; i++)
        bytes += g_hash_table_add(sample, (gpointer)strings[i]) ? strlen(strings[i]) : 0;

    const char *best = NULL;
    int least = G_MAXINT;
    for (gsize i = 0; i < G_N_ELEMENTS(LANGUAGES) && count > 0; i++) {
        const Language *language = &LANGUAGES[i];
        GIConv converter = g_iconv_open("UTF-8", language->code_page ? language->code_page : "UTF-8");
        if (converter == (GIConv)-1)
            continue;
        int price = 0;
        GHashTableIter each;
        g_hash_table_iter_init(&each, sample);
        for (gpointer text; price < least && g_hash_table_iter_next(&each, &text, NULL);)
            price += price_string(language, converter, text);
        g_iconv_close(converter);
        best = price < least ? language->code_page : best;
        least = MIN(least, price);
    }
    return best;
}

char *pl_code_page_decode(const char *text, const char *code_page) {
    GIConv converter = code_page && !g_str_is_ascii(text) ? g_iconv_open("UTF-8", code_page) : (GIConv)-1;
    if (converter == (GIConv)-1)
        return g_utf8_make_valid(text, -1);
    GString *decoded = g_string_new(NULL);
    for (Place place; *text;
         g_string_append_unichar(decoded, place.self ? place.self : PL_REPLACEMENT_CHARACTER))
        text += read_character(converter, text, &place);
    g_iconv_close(converter);
    return g_string_free(decoded, FALSE);
}
