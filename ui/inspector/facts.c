#include "ui/inspector/facts.h"

#include "core/base/i18n.h"
#include "core/report/summary.h"
#include "ui/tree/feature-rows.h"

/* A fit error is far smaller than the lengths that the user's decimals are chosen for. */
#define FIT_DECIMALS 5
#define MAX_SOURCES 8
#define MAX_TALLY_ROWS 20

PlTable *pl_facts_new(const char *title) {
    PlTable *facts = pl_table_new(title);
    pl_table_add_column(facts, "", NULL, false);
    pl_table_add_column(facts, "", NULL, true);
    return facts;
}

void pl_facts_take(PlTable *facts, const char *name, char *value) {
    PlRow *row = pl_table_add_row(facts);
    pl_row_add(row, name);
    pl_row_take(row, value);
}

/* The value as text if all the features have it, otherwise NULL. */
static char *shared_value(const PlReading *reading, const int *features, int count, PlParamId id,
                          const PlUnits *units) {
    g_autofree char *shared = NULL;
    for (int i = 0; i < count; i++) {
        const PlParam *param = pl_feature_param(pl_reading_feature(reading, features[i]), id);
        g_autofree char *text = param ? pl_param_text(param, units) : NULL;
        if (!text || (shared && !g_str_equal(shared, text)))
            return NULL;
        if (!shared)
            shared = g_steal_pointer(&text);
    }
    return g_steal_pointer(&shared);
}

PlTable *pl_parameter_facts(const PlReading *reading, const int *features, int count, bool details,
                            const PlUnits *units) {
    PlTable *facts = pl_facts_new(details ? _("Details") : count > 1 ? _("In Common") : _("Parameters"));
    const GArray *params = pl_reading_feature(reading, features[0])->params;
    for (guint i = 0; i < params->len; i++) {
        PlParamId id = g_array_index(params, PlParam, i).id;
        bool detail = pl_param_info(id)->flags & (PL_PARAM_DETAIL | PL_PARAM_TAXONOMIC);
        char *value = detail == details ? shared_value(reading, features, count, id, units) : NULL;
        if (value)
            pl_facts_take(facts, pl_param_label(id), value);
    }
    if (details && count == 1)
        pl_facts_take(facts, _("ID"), g_strdup_printf("%d", features[0]));
    return facts;
}

PlTable *pl_tally_facts(const PlReading *reading, const int *features, int count, const PlUnits *units) {
    g_autoptr(GPtrArray) titles = g_ptr_array_new_with_free_func(g_free);
    int tally[MAX_TALLY_ROWS + 1] = {0};
    for (int i = 0; i < count; i++) {
        g_autofree char *title = pl_feature_name(reading, pl_reading_feature(reading, features[i]), units);
        guint row = titles->len;
        if (!g_ptr_array_find_with_equal_func(titles, title, g_str_equal, &row) && row < MAX_TALLY_ROWS)
            g_ptr_array_add(titles, g_steal_pointer(&title));
        tally[row]++;
    }
    PlTable *facts = pl_facts_new(_("Features"));
    for (guint row = 0; row <= titles->len && tally[row] > 0; row++)
        pl_facts_take(facts, row < titles->len ? titles->pdata[row] : _("Others"),
                      g_strdup_printf("%d", tally[row]));
    return facts;
}

static void add_surface(PlTable *facts, const PlSurface *surface, const PlUnits *units) {
    static const char *const kinds[] = {N_("Plane"),  N_("Cylinder"), N_("Cone"),
                                        N_("Sphere"), N_("Torus"),    N_("Freeform")};
    pl_facts_take(facts, _("Surface"), g_strdup(_(kinds[surface->kind])));
    if (surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_SPHERE)
        pl_facts_take(facts, _("Radius"), pl_format_length(surface->radius, units));
    else if (surface->kind == PL_SURFACE_TORUS)
        pl_facts_take(facts, _("Tube radius"), pl_format_length(surface->minor_radius, units));
    else if (surface->kind == PL_SURFACE_CONE)
        pl_facts_take(facts, _("Included angle"),
                      pl_format_angle(2 * surface->half_angle * 180 / G_PI, units));
}

static char *list_sources(const PlPart *part, PlSpan sources) {
    GString *text = g_string_new(NULL);
    for (int i = 0; i < MIN(sources.count, MAX_SOURCES); i++)
        g_string_append_printf(text, "%s#%d", i ? " " : "", part->sources[sources.first + i]);
    return g_string_free(g_string_append(text, sources.count > MAX_SOURCES ? " …" : ""), FALSE);
}

PlTable *pl_face_facts(const PlReading *reading, int face, const PlUnits *units) {
    const PlPart *part = reading->part;
    const PlFace *shape = &part->faces[face];
    const PlFaceLabel *label = &reading->faces[face];
    PlTable *facts = pl_facts_new(_("Face"));
    pl_facts_take(facts, _("Class"), g_strdup(_(pl_class_info(label->face_class)->label)));
    if (label->side != PL_SIDE_NONE)
        pl_facts_take(facts, _("Skin"),
                      g_strdup(label->side == PL_SIDE_TOP ? C_("skin", "top") : C_("skin", "bottom")));
    add_surface(facts, &shape->surface, units);
    pl_facts_take(facts, _("Area"), pl_format_area(shape->area, units));
    if (shape->sources.count > 0)
        pl_facts_take(facts, _("Entity in the file"), list_sources(part, shape->sources));
    if (part->from_mesh)
        pl_facts_take(facts, _("Triangles"), g_strdup_printf("%d", shape->triangles.count));
    if (part->from_mesh && shape->surface.kind != PL_SURFACE_FREEFORM) {
        PlUnits fine = {units->length, MAX(units->decimals, FIT_DECIMALS), units->localised};
        pl_facts_take(facts, _("Fit error"), pl_format_length(shape->fit_error, &fine));
    }
    return facts;
}

PlTable *pl_assembly_facts(const PlDocument *document, int occurrence, const PlShop *shop,
                           const PlUnits *units) {
    const PlModel *model = document->model;
    g_autofree bool *inside = g_new0(bool, model->occurrences->len);
    g_autofree bool *seen = g_new0(bool, model->parts->len);
    int uses = 0, distinct = 0, kinds[PL_KIND_SURFACE + 1] = {0};
    double volume = 0;
    g_auto(PlWeighing) weighing = {0};
    PlBox box = pl_box_empty();
    for (int i = 0; i < (int)model->occurrences->len; i++) {
        const PlOccurrence *use = pl_model_occurrence(model, i);
        inside[i] =
            occurrence == PL_NONE || i == occurrence || (use->parent != PL_NONE && inside[use->parent]);
        if (!inside[i] || use->part == PL_NONE)
            continue;
        const PlPart *part = pl_model_part(model, use->part);
        uses++;
        distinct += !seen[use->part];
        seen[use->part] = true;
        kinds[pl_document_reading(document, use->part)->kind]++;
        volume += part->closed ? part->volume : 0;
        pl_weighing_add(&weighing, shop, document, use->part, 1);
        box = pl_box_union(box, pl_transform_box(&use->placement, part->box));
    }

    PlTable *facts = pl_facts_new(_("Summary"));
    pl_facts_take(facts, _("Parts"), g_strdup_printf("%d", uses));
    pl_facts_take(facts, _("Distinct parts"), g_strdup_printf("%d", distinct));
    for (PlPartKind kind = 0; kind <= PL_KIND_SURFACE; kind++)
        if (kinds[kind] > 0)
            pl_facts_take(facts, pl_part_kind_label(kind), g_strdup_printf("%d", kinds[kind]));
    if (uses > 0)
        pl_facts_take(facts, _("Size"), pl_format_size(pl_vec_sub(box.max, box.min), units));
    pl_facts_take(facts, _("Volume"), pl_format_volume(volume, units));
    pl_facts_take(facts, _("Mass"), pl_weighing_text(&weighing, units));
    return facts;
}
