#include "core/annotation/wording.h"

#include "core/base/i18n.h"

/* Decimals that keep a thousandth of an inch in millimetres, and a micrometre in inches. */
#define MM_DECIMALS 4
#define INCH_DECIMALS 5
#define ANGLE_DECIMALS 3

typedef struct {
    const char *name, *sign, *label;
} Row;

static const Row types[] = {
    {"diameter", "⌀", N_("Diameter")},
    {"radius", "R", N_("Radius")},
    {"spherical_diameter", "S⌀", N_("Spherical diameter")},
    {"spherical_radius", "SR", N_("Spherical radius")},
    {"distance", "", N_("Distance")},
    {"curved_distance", "⌒", N_("Arc length")},
    {"curve_length", "⌒", N_("Arc length")},
    {"angle", "", N_("Angle")},
    {"thickness", "", N_("Thickness")},
    {"angularity", "∠", N_("Angularity")},
    {"circular_runout", "↗", N_("Circular runout")},
    {"coaxiality", "◎", N_("Coaxiality")},
    {"concentricity", "◎", N_("Concentricity")},
    {"cylindricity", "⌭", N_("Cylindricity")},
    {"flatness", "⏥", N_("Flatness")},
    {"line_profile", "⌒", N_("Profile of a line")},
    {"parallelism", "∥", N_("Parallelism")},
    {"perpendicularity", "⟂", N_("Perpendicularity")},
    {"position", "⌖", N_("Position")},
    {"roundness", "○", N_("Roundness")},
    {"straightness", "—", N_("Straightness")}, /* its own sign is too fine to show at the size of text */
    {"surface_profile", "⌓", N_("Profile of a surface")},
    {"symmetry", "⌯", N_("Symmetry")},
    {"total_runout", "⌰", N_("Total runout")},
};

/* An empty sign is for one that shows in another way. Those not listed are spelt out. */
static const Row modifiers[] = {
    {"maximum_material_requirement", "Ⓜ"},
    {"least_material_requirement", "Ⓛ"},
    {"regardless_of_feature_size", "Ⓢ"},
    {"reciprocity_requirement", "Ⓡ"},
    {"free_state", "Ⓕ"},
    {"free_state_condition", "Ⓕ"},
    {"tangent_plane", "Ⓣ"},
    {"envelope_requirement", "Ⓔ"},
    {"translation", "▷"},
    {"statistical_tolerance", " ⟨ST⟩"},
    {"statistical", " ⟨ST⟩"},
    {"continuous_feature", " ⟨CF⟩"},
    {"common_zone", " CZ"},
    {"any_cross_section", " ACS"},
    {"line_element", " LE"},
    {"not_convex", " NC"},
    {"major_diameter", " MD"},
    {"minor_diameter", " LD"},
    {"pitch_diameter", " PD"},
    {"maximum", " MAX"},
    {"minimum", " MIN"},
    {"average", " AVG"},
    {"basic", ""},
    {"reference", ""},
    {"limits", ""},
    {"composite", ""},
    {"per_circular_area", ""},
    {"square", ""},
    {"controlled_radius", ""},
    {"all_around", ""},
    {"all_over", ""},
    {"between", ""},
    {"separate_requirement", ""},
};

/* What stands beside a frame. */
static const Row remarks[] = {{"all_around", "ALL AROUND"},
                              {"all_over", "ALL OVER"},
                              {"between", "↔"},
                              {"separate_requirement", "SEP REQT"}};

static const Row kinds[PL_N_ANNOTATION_KINDS] = {
    {"dimension", "", N_("Dimension")}, {"tolerance", "", N_("Tolerance")},
    {"datum", "", N_("Datum")},         {"datum_target", "", N_("Datum target")},
    {"note", "", N_("Note")},           {"graphic", "", N_("Drawn only")}};

static const Row *find_row(const Row *rows, gsize count, const char *name) {
    for (gsize i = 0; i < count; i++)
        if (g_str_equal(rows[i].name, name))
            return &rows[i];
    return NULL;
}

static const Row *type_row(const PlAnnotation *annotation) {
    const Row *row = annotation->kind <= PL_ANNOTATION_TOLERANCE
                         ? find_row(types, G_N_ELEMENTS(types), annotation->type)
                         : NULL;
    return row ? row : &kinds[annotation->kind];
}

const char *pl_annotation_kind_name(PlAnnotationKind kind) {
    return kinds[kind].name;
}

const char *pl_annotation_label(const PlAnnotation *annotation) {
    return _(type_row(annotation)->label);
}

char *pl_annotation_title(const PlAnnotation *annotation) {
    return pl_modifiers_have(annotation->modifiers, "composite")
               ? g_strdup_printf(_("%s, composite"), pl_annotation_label(annotation))
               : g_strdup(pl_annotation_label(annotation));
}

int pl_annotation_decimals(const PlAnnotation *annotation, const PlUnits *units) {
    return pl_annotation_is_angle(annotation) ? ANGLE_DECIMALS
           : units->length == PL_UNIT_INCH    ? INCH_DECIMALS
                                              : MM_DECIMALS;
}

void pl_annotation_append_size(GString *text, const PlAnnotation *annotation, double size,
                               const PlUnits *units) {
    pl_append_number(text, pl_annotation_is_angle(annotation) ? size : size / pl_units_size(units),
                     pl_annotation_decimals(annotation, units), units);
}

/* Nothing, if the file gives no such size. */
static void append(GString *text, const char *before, double size, const PlAnnotation *annotation,
                   const PlUnits *units) {
    if (isnan(size))
        return;
    pl_annotation_append_size(g_string_append(text, before), annotation, size, units);
    g_string_append(text, pl_annotation_is_angle(annotation) ? "°" : "");
}

static void append_modifiers(GString *text, const char *words) {
    g_auto(GStrv) all = g_strsplit(words, " ", -1);
    for (char **word = all; *word; word++) {
        const Row *row = find_row(modifiers, G_N_ELEMENTS(modifiers), *word);
        if (row)
            g_string_append(text, row->sign);
        else
            g_string_append_printf(text, " [%s]", g_strdelimit(*word, "_", ' '));
    }
}

static void append_limits(GString *text, const PlAnnotation *dimension, const PlUnits *units) {
    double lower = dimension->lower, upper = dimension->upper;
    if (fabs(lower + upper) < PL_TINY) {
        append(text, " ±", upper, dimension, units);
        return;
    }
    append(text, upper > 0 ? " +" : " ", upper, dimension, units);
    append(text, isnan(upper) ? " " : lower > 0 ? "/+" : "/", lower, dimension, units);
}

static void append_dimension(GString *text, const PlAnnotation *dimension, const PlUnits *units) {
    const char *words = dimension->modifiers;
    bool reference = pl_modifiers_have(words, "reference");
    g_string_append(text, reference ? "(" : "");
    g_string_append(text, pl_modifiers_have(words, "square")              ? "□"
                          : pl_modifiers_have(words, "controlled_radius") ? "CR"
                                                                          : type_row(dimension)->sign);
    bool limits =
        pl_modifiers_have(words, "limits") && !isnan(dimension->value + dimension->lower + dimension->upper);
    if (isnan(dimension->value))
        g_string_append(text, "…");
    append(text, "", dimension->value + (limits ? dimension->lower : 0), dimension, units);
    if (limits)
        append(text, "–", dimension->value + dimension->upper, dimension, units);
    g_string_append(g_string_append(text, *dimension->fit ? " " : ""), dimension->fit);
    if (!limits)
        append_limits(text, dimension, units);
    append_modifiers(text, words);
    g_string_append(text, reference ? ")" : "");
}

static void append_zone(GString *text, const PlAnnotation *tolerance, const PlUnits *units) {
    g_string_append(text, g_str_equal(tolerance->zone, "spherical") ? "S⌀" : *tolerance->zone ? "⌀" : "");
    append(text, "", tolerance->value, tolerance, units);
    g_string_append(text, isnan(tolerance->value) ? "…" : "");
    append(text, pl_modifiers_have(tolerance->modifiers, "per_circular_area") ? "/⌀" : "/", tolerance->per[0],
           tolerance, units);
    append(text, "×", tolerance->per[1], tolerance, units);
    append_modifiers(text, tolerance->modifiers);
    append(text, "Ⓤ", tolerance->displacement, tolerance, units);
    append(text, "Ⓟ", tolerance->projection, tolerance, units);
    append(text, *tolerance->zone ? " ⌀" : " ", tolerance->maximum, tolerance, units);
    g_string_append(text, isnan(tolerance->maximum) ? "" : " MAX");
}

static void add_datums(GStrvBuilder *cells, const GArray *datums, bool modified) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < datums->len; i++) {
        const PlDatumUse *use = &g_array_index(datums, PlDatumUse, i);
        g_string_append(g_string_append(text, text->len > 0 ? "-" : ""), use->label);
        append_modifiers(text, modified ? use->modifiers : "");
        if (i + 1 == datums->len || use[1].place != use->place) {
            g_strv_builder_add(cells, text->str);
            g_string_truncate(text, 0);
        }
    }
}

GStrv pl_annotation_datums(const PlAnnotation *annotation) {
    g_autoptr(GStrvBuilder) cells = g_strv_builder_new();
    add_datums(cells, annotation->datums, false);
    return g_strv_builder_end(cells);
}

static char *list_remarks(const PlAnnotation *annotation) {
    g_autoptr(GString) text =
        g_string_new(annotation->kind == PL_ANNOTATION_DIMENSION ? annotation->words : "");
    for (gsize i = 0; i < G_N_ELEMENTS(remarks); i++)
        if (pl_modifiers_have(annotation->modifiers, remarks[i].name))
            g_string_append(g_string_append(text, text->len > 0 ? " " : ""), remarks[i].sign);
    return text->len > 0 ? g_strdup(text->str) : NULL;
}

GStrv pl_annotation_cells(const PlAnnotation *annotation, const PlUnits *units, char **after) {
    g_autoptr(GStrvBuilder) cells = g_strv_builder_new();
    g_autoptr(GString) text = g_string_new(annotation->label);
    if (annotation->kind == PL_ANNOTATION_DIMENSION) {
        append_dimension(text, annotation, units);
    } else if (annotation->kind == PL_ANNOTATION_TOLERANCE) {
        g_strv_builder_add(cells, type_row(annotation)->sign);
        append_zone(text, annotation, units);
    } else if (annotation->kind == PL_ANNOTATION_TARGET) {
        append(text, " ⌀", annotation->value, annotation, units);
        append(text, " ", annotation->per[0], annotation, units);
        append(text, "×", annotation->per[1], annotation, units);
    } else if (annotation->kind != PL_ANNOTATION_DATUM) {
        g_string_append(text, annotation->kind == PL_ANNOTATION_NOTE ? annotation->words : annotation->name);
    }
    g_strv_builder_add(cells, text->str);
    if (annotation->kind == PL_ANNOTATION_TOLERANCE)
        add_datums(cells, annotation->datums, true);
    *after = list_remarks(annotation);
    return g_strv_builder_end(cells);
}

bool pl_annotation_is_framed(const PlAnnotation *annotation) {
    return annotation->kind == PL_ANNOTATION_TOLERANCE || annotation->kind == PL_ANNOTATION_DATUM ||
           pl_modifiers_have(annotation->modifiers, "basic");
}

/* Brackets stand for the box round a datum or a basic dimension. */
char *pl_annotation_text(const PlAnnotation *annotation, const PlUnits *units) {
    g_autofree char *after = NULL;
    g_auto(GStrv) cells = pl_annotation_cells(annotation, units, &after);
    g_autofree char *text = g_strjoinv(" ", cells);
    bool boxed = pl_annotation_is_framed(annotation) && annotation->kind != PL_ANNOTATION_TOLERANCE;
    return g_strconcat(boxed ? "[" : "", text, boxed ? "]" : "", after ? " " : "", after, NULL);
}
