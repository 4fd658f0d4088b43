/* The text of ISO 10303-21, apart from what it describes. */
#include "core/import/code-page.h"
#include "core/import/step/values.h"
#include "tests/import/files.h"

static PlStepFile *parse(const char *entities, GError **error) {
    g_autofree char *text =
        g_strconcat("ISO-10303-21;\nDATA;\n", entities, "\nENDSEC;\nEND-ISO-10303-21;", NULL);
    return pl_step_parse(text, strlen(text), NULL, error);
}

PL_TEST(the_sections_of_edition_3_are_read) {
    PL_ASSERT_BRICK(pl_test_edit_brick("anchor.step", "(?=DATA;)",
                                       "ANCHOR;<a;b>=#17{tag:'x;y'};<c>=(1,@2);ENDSEC;"
                                       "REFERENCE;#9000=<other.step#a>;@2=<other.step#b>;ENDSEC;"),
                    "brick", 0);
    PL_ASSERT_BRICK(pl_test_edit_brick("named.step", "DATA;", "DATA('a',('AUTOMOTIVE_DESIGN'));"), "brick",
                    0);
    PL_ASSERT_BRICK(pl_test_edit_brick("two.step", "(?=#17 =)", "ENDSEC;DATA('b',('AUTOMOTIVE_DESIGN'));"),
                    "brick", 0);
    PL_ASSERT_BRICK(pl_test_edit_brick("signed.step", "\\z", "SIGNATURE;MIIG+/9w==ENDSEC;"), "brick", 0);
    PL_ASSERT_BRICK(pl_test_extend_brick("values.step", "#1000=!OWN(@2,#INCH,@PI,\"0FF\",<a.step#b>);"),
                    "brick", 0);
}

PL_TEST(a_line_may_end_anywhere) {
    g_autoptr(GString) brick = pl_test_brick();
    g_string_replace(brick, "\n", "", 0);
    for (gsize width = 13; width <= 80; width += 67) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (gsize i = 0; i < brick->len; i += width)
            g_string_append(g_string_append_len(text, brick->str + i, MIN(width, brick->len - i)),
                            width == 80 ? "\r\n" : "\r");
        PL_ASSERT_BRICK(pl_test_write("wrapped.step", text->str, -1), "brick", 0);
    }
}

PL_TEST(numbers_are_read_to_their_last_place) {
    static const char *const numbers[] = {"0.",
                                          "-1.5",
                                          "+2.E3",
                                          ".25",
                                          "1.E-07",
                                          "0.1",
                                          "123456.789012345678",
                                          "12345678901",
                                          "-6.123233995736766E-17",
                                          "1.7976931348623157E308",
                                          "0.000000000000000000000123",
                                          "-7"};
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        g_autofree char *entity = g_strdup_printf("#1=A(%s);", numbers[i]);
        g_autoptr(PlStepFile) file = parse(entity, NULL);
        PL_REQUIRE(file != NULL);
        PL_ASSERT_NEAR(pl_step_number(pl_step_nth(file->entities[0].value, 0)),
                       g_ascii_strtod(numbers[i], NULL), 0);
    }
}

PL_TEST(strings_lose_their_escapes) {
    static const char *const strings[][2] = {{"Bracket ''A'', left", "Bracket 'A', left"},
                                             {"Tube (6'')", "Tube (6')"},
                                             {"5' rod", "5' rod"},
                                             {"a\\\\b", "a\\b"},
                                             {"\\X\\E4\\S\\v", "äö"},
                                             {"\\PB\\\\S\\h", "č"},
                                             {"\\X2\\D83DDD29\\X0\\", "🔩"},
                                             {"\\X4\\0001F529\\X0\\", "🔩"},
                                             {"a;#2=/*", "a;#2=/*"},
                                             {"exactly8", "exactly8"}};
    for (gsize i = 0; i < G_N_ELEMENTS(strings); i++) {
        g_autofree char *entity = g_strdup_printf("#1=A('%s',7);", strings[i][0]);
        g_autoptr(PlStepFile) file = parse(entity, NULL);
        PL_REQUIRE(file != NULL);
        g_autofree char *text = pl_step_string(file, pl_step_nth(file->entities[0].value, 0));
        PL_ASSERT_TEXT(text, strings[i][1]);
        PL_ASSERT_INT(pl_step_natural(pl_step_nth(file->entities[0].value, 1)), 7);
    }
}

/* About a megabyte, which is several chunks. */
static GString *many_lines(const char *before, const char *after) {
    GString *text = g_string_new(before);
    for (int id = 1; id <= 40000; id++)
        g_string_append_printf(text, "#%d=A(1.,2.,(#1,#2));\n", id);
    return g_string_append(text, after);
}

PL_TEST(chunks_are_never_cut_in_a_string_or_a_comment) {
    static const struct {
        const char *before, *after;
        int count;
    } cases[] = {{"", "", 40000}, {"/*", "*/#1=A();", 1}, {"#1=A('", "');#2=A();", 2}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = many_lines(cases[i].before, cases[i].after);
        g_autoptr(PlStepFile) file = parse(text->str, NULL);
        PL_REQUIRE(file != NULL);
        PL_ASSERT_INT(file->n_entities, cases[i].count);
        PL_ASSERT_INT(file->entities[file->n_entities - 1].id, cases[i].count);
    }
}

PL_TEST(a_fault_in_a_late_chunk_has_its_line) {
    static const char *const faults[][2] = {{"#50000=A(1 2);", "line 40003: this is not valid"},
                                            {"\n#7=A();", "line 40004: entity #7 is defined twice"}};
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GString) text = many_lines("", faults[i][0]);
        g_autoptr(GError) error = NULL;
        PL_REQUIRE(!parse(text->str, &error));
        PL_CHECK(g_str_has_prefix(error->message, faults[i][1]), "%s", error->message);
    }
}

PL_TEST(short_names_tell_their_code_page) {
    static const char *const names[][2] = {
        {"CP1252", "Gehäuse pièce|Tür|pièce|Ø8 x 90°|Añillo|Låda|Größe|ÉCROU|Fixação|Stützblech"},
        {"CP1250", "Příruba|Śruba łącząca|Hřídel|Kryt čerpadla|Csőbilincs|Pokrywa łożyska|Uchwyt ścienny"},
        {"CP1251", "Вал|БОЛТ|Гайка М8|Кронштейн|шайба|Ось|Корпус"},
        {"CP932", "ねじ|ボルト|表示板|軸受|カバー|部品1"},
        {"GBK", "支架板|螺母|底座|轴|M2X10杯头|实体1|齿轮|外壳|垫片|法兰|电机座|模具"},
        {"CP949", "볼트|브래킷|너트|커버|베어링 하우징|축|고정판|와셔"}};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_auto(GStrv) list = g_strsplit(names[i][1], "|", -1);
        for (char **name = list; *name; name++) {
            g_autofree char *raw = g_convert(*name, -1, names[i][0], "UTF-8", NULL, NULL, NULL);
            g_autofree char *read = pl_code_page_decode(raw, pl_code_page_guess((const char *[]){raw}, 1));
            PL_ASSERT_TEXT(read, *name);
            PL_CHECK(!pl_code_page_guess((const char *[]){*name}, 1), "%s is UTF-8", *name);
        }
    }
    PL_ASSERT(!pl_code_page_guess((const char *[]){"בורג", "برغي", "βίδα", "น็อต"}, 4));
}
