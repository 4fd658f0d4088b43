/* GKeyFile would read the syntax, but cannot tell on which line a key stands. */
#include "core/shop/rules.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/check/table.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define GENERAL_HEADING "rules"
#define MATERIAL_HEADING "material "
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* Bytes. Anything longer was given by mistake. */
#define LARGEST_FILE (1 << 20)

static void free_section(gpointer section) {
    g_free(((PlRulesSection *)section)->material);
    g_array_unref(((PlRulesSection *)section)->test_bends);
    g_free(section);
}

static PlRulesSection *add_section(PlRules *rules, const char *material) {
    PlRulesSection *section = g_new(PlRulesSection, 1);
    *section =
        (PlRulesSection){material ? g_strdelimit(g_strdup(material), "\r\n", ' ') : NULL, .density = NAN,
                         .k_factor = NAN, .test_bends = g_array_new(FALSE, FALSE, sizeof(PlTestBend))};
    g_ptr_array_add(rules->sections, section);
    return section;
}

PlRules *pl_rules_new(void) {
    PlRules *rules = g_new(PlRules, 1);
    rules->sections = g_ptr_array_new_with_free_func(free_section);
    add_section(rules, NULL);
    return rules;
}

void pl_rules_free(PlRules *rules) {
    g_ptr_array_unref(rules->sections);
    g_free(rules);
}

PlRulesSection *pl_rules_find(const PlRules *rules, const char *material) {
    if (!material)
        return rules->sections->pdata[0];
    const PlKnownMaterial *known = pl_known_material_find(material);
    for (guint i = 1; i < rules->sections->len; i++) {
        PlRulesSection *section = rules->sections->pdata[i];
        if (known ? pl_known_material_find(section->material) == known
                  : pl_material_names_equal(section->material, material))
            return section;
    }
    return NULL;
}

PlRulesSection *pl_rules_obtain(PlRules *rules, const char *material) {
    PlRulesSection *section = pl_rules_find(rules, material);
    return section ? section : add_section(rules, material);
}

PlLimits pl_rules_limits(const PlRules *rules, const char *material) {
    const PlRulesSection *general = pl_rules_find(rules, NULL), *special = pl_rules_find(rules, material);
    return pl_limits_overlay(&general->limits, &(special ? special : general)->limits);
}

G_GNUC_PRINTF(2, 3) static bool refuse(GError **error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(PL_ERROR, PL_ERROR_DAMAGED, format, arguments));
    va_end(arguments);
    return false;
}

static bool read_heading(PlRules *rules, char *line, PlRulesSection **section, GError **error) {
    char *end = strrchr(line, ']');
    if (!end)
        return refuse(error, _("the heading has no closing bracket"));
    *end = '\0';
    char *heading = g_strstrip(line + 1);
    if (g_str_equal(heading, GENERAL_HEADING))
        *section = pl_rules_find(rules, NULL);
    else if (g_str_has_prefix(heading, MATERIAL_HEADING))
        *section = pl_rules_obtain(rules, g_strchug(heading + strlen(MATERIAL_HEADING)));
    else
        return refuse(error, _("[%s] is neither [rules] nor [material NAME]"), heading);
    return true;
}

static bool read_version(const char *text, GError **error) {
    guint64 version = 0;
    if (!g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT, &version, NULL))
        return refuse(error, _("“%s” is not a version"), text);
    return version <= PL_RULES_VERSION ||
           refuse(error, _("it is of version %s, and needs a later release of Partlens"), text);
}

bool pl_rules_set_number(PlRulesSection *section, const char *name, const char *text, GError **error) {
    bool density = g_str_equal(name, "density");
    double low = density ? PL_LEAST_DENSITY : 0, high = density ? PL_MOST_DENSITY : 1, value = NAN;
    if (density && !section->material)
        return refuse(error, _("a density belongs under [material NAME]"));
    if (*text && !(pl_number_parse(text, "", &value) && value >= low && value <= high))
        return refuse(error, _("%s takes a number from %.9g to %.9g, not “%s”"), name, low, high, text);
    *(density ? &section->density : &section->k_factor) = value;
    return true;
}

static bool read_test_bend(const char *text, GArray *bends, GError **error) {
    PlTestBend bend;
    if (!pl_test_bend_parse(text, &bend, error))
        return false;
    g_array_append_val(bends, bend);
    return true;
}

static bool read_setting(char *line, PlRulesSection *section, GError **error) {
    PlLimits *limits = &section->limits;
    line[strcspn(line, "#;")] = '\0';
    char *value = strchr(line, '=');
    if (!value)
        return refuse(error, _("it is not of the form “name = value”"));
    *value++ = '\0';
    g_strstrip(value);
    if (g_str_equal(g_strchomp(line), "version"))
        return read_version(value, error);
    if (g_str_equal(line, "density") || g_str_equal(line, "k_factor"))
        return pl_rules_set_number(section, line, value, error);
    if (g_str_equal(line, "bend"))
        return read_test_bend(value, section->test_bends, error);
    PlSetting setting;
    if (!pl_setting_from_name(line, &setting))
        return refuse(error, _("there is no setting called “%s”"), line);
    if (limits->of[setting].kind != PL_LIMIT_UNSET)
        return refuse(error, _("%s is set twice"), line);
    return pl_limit_parse(setting, value, &limits->of[setting], error);
}

static bool read_line(PlRules *rules, char *line, PlRulesSection **section, GError **error) {
    if (*line == '\0' || *line == '#' || *line == ';')
        return true;
    if (!g_utf8_validate(line, -1, NULL))
        return refuse(error, _("it is not UTF-8 text"));
    return *line == '[' ? read_heading(rules, line, section, error) : read_setting(line, *section, error);
}

PlRules *pl_rules_parse(const char *text, const char *name, GError **error) {
    g_autoptr(PlRules) rules = pl_rules_new();
    PlRulesSection *section = pl_rules_find(rules, NULL);
    g_autofree char *rest =
        g_strdup(text + (g_str_has_prefix(text, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0));
    int number = 1;
    for (char *line = rest, *next; *line; line = next, number++) {
        char *end = line + strcspn(line, "\r\n");
        next = end + (g_str_has_prefix(end, "\r\n") ? 2 : *end != '\0');
        *end = '\0';
        if (!read_line(rules, g_strstrip(line), &section, error)) {
            g_prefix_error(error, "%s:%d: ", name, number);
            return NULL;
        }
    }
    return g_steal_pointer(&rules);
}

/* Windows editors offer UTF-16 as "Unicode". NULL for what is no text. */
static char *decode(const char *bytes, gsize size) {
    if (size >= 2 && (memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0))
        return g_convert(bytes, (gssize)size, "UTF-8", "UTF-16", NULL, NULL, NULL);
    return memchr(bytes, '\0', size) ? NULL : g_strndup(bytes, size);
}

PlRules *pl_rules_load(const char *path, GError **error) {
    g_autofree char *name = g_filename_display_name(path), *bytes = g_malloc(LARGEST_FILE);
    FILE *file = fopen(path, "rb");
    gsize size = file ? fread(bytes, 1, LARGEST_FILE, file) : 0;
    int fault = !file || ferror(file) ? errno : 0;
    if (file)
        fclose(file);
    if (fault) {
        refuse(error, _("%s: cannot be read: %s"), name, g_strerror(fault));
        return NULL;
    }
    g_autofree char *text = size < LARGEST_FILE ? decode(bytes, size) : NULL;
    if (!text) {
        refuse(error, _("%s: it is not a rules file"), name);
        return NULL;
    }
    return pl_rules_parse(text, name, error);
}

static void write_number(GString *text, const char *name, double value) {
    if (isnan(value))
        return;
    pl_append_decimal(g_string_append(g_string_append(text, name), " = "), value, 6);
    g_string_append_c(text, '\n');
}

static void write_section(GString *text, const PlRulesSection *section) {
    if (section->material)
        g_string_append_printf(text, "\n[" MATERIAL_HEADING "%s]\n", section->material);
    else
        g_string_append(text, "\n[" GENERAL_HEADING "]\n");
    write_number(text, "density", section->density);
    write_number(text, "k_factor", section->k_factor);
    for (guint i = 0; i < section->test_bends->len; i++) {
        g_autofree char *bend = pl_test_bend_text(&g_array_index(section->test_bends, PlTestBend, i));
        g_string_append_printf(text, "bend = %s\n", bend);
    }
    for (PlSetting setting = 0; setting < PL_N_SETTINGS; setting++) {
        bool set = section->limits.of[setting].kind != PL_LIMIT_UNSET;
        g_autofree char *value = pl_limit_text(setting, pl_limits_get(&section->limits, setting));
        if (set || !section->material)
            g_string_append_printf(text, "%s%s = %s\n", set ? "" : "# ", pl_setting_info(setting)->name,
                                   value);
    }
}

char *pl_rules_text(const PlRules *rules) {
    GString *text = g_string_new("version = " G_STRINGIFY(PL_RULES_VERSION) "\n");
    for (guint i = 0; i < rules->sections->len; i++) {
        const PlRulesSection *section = rules->sections->pdata[i];
        gsize start = text->len;
        write_section(text, section);
        if (section->material && pl_known_material_find(section->material) && !strchr(text->str + start, '='))
            g_string_truncate(text, start);
    }
    return g_string_free(text, FALSE);
}
