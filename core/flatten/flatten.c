#include "core/flatten/flatten.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/flatten/proof/proof.h"
#include "core/flatten/steps.h"

/* A warning names at most this many features. */
static const guint MOST_NAMED = 6;

/* Drops what was too small to draw. */
static void drop_empty_items(PlFlat *flat) {
    for (int id = (int)flat->items->len - 1; id >= 0; id--)
        if (pl_path_count(pl_flat_item(flat, id)->path) == 0)
            g_array_remove_index(flat->items, id);
}

static void warn_of_stretching(PlFlat *flat) {
    const PlReading *reading = flat->reading;
    g_autofree bool *stretched = g_new0(bool, reading->features->len);
    bool any = false;
    for (guint i = 0; i < flat->regions->len; i++) {
        const PlFlatRegion *region = &g_array_index(flat->regions, PlFlatRegion, i);
        any |= region->stretched;
        if (region->stretched)
            stretched[MAX(region->feature, 0)] = true;
    }
    if (!any)
        return;

    g_autoptr(GString) names = g_string_new(NULL);
    guint count = 0;
    PL_EACH_FEATURE(id, reading)
        if (stretched[id] && count++ < MOST_NAMED)
            g_string_append_printf(names, "%s%s %d", count > 1 ? ", " : "",
                                   _(pl_type_info(pl_reading_feature(reading, id)->type)->label), id);
    if (count > MOST_NAMED)
        g_string_append(names, ", …");
    flat->approximate = true;
    pl_flat_warn(flat, _("The blank is approximate where a flange had to be stretched to lie flat: %s."),
                 names->str);

    /* A bound is rounded up. */
    flat->deviation = ceil(10 * pl_unfolding_measure_deviation(flat->unfolding) + PL_TINY) / 10;
    char figure[G_ASCII_DTOSTR_BUF_SIZE];
    pl_flat_warn(flat,
                 _("It can be up to %s mm from exact there: a flange’s edge gains or loses that much as it "
                   "is formed."),
                 g_ascii_formatd(figure, sizeof figure, "%.1f", flat->deviation));
}

/* A stud or a boss is no part of the sheet. A bend that failed its proof is, but has no row in the bend
 * table. */
static void warn_of_unclassified(PlFlat *flat) {
    bool extras = false, skins = false;
    PL_EACH_FACE(face, flat->reading->part) {
        const PlFaceLabel *label = &flat->reading->faces[face];
        if (label->face_class == PL_CLASS_UNCLASSIFIED)
            *(label->side == PL_SIDE_NONE ? &extras : &skins) = true;
    }
    if (skins)
        pl_flat_warn(
            flat, _("Some of the sheet is unclassified. It is in the blank, but its bends are not marked."));
    else if (extras)
        pl_flat_warn(flat, _("Some faces were not recognised as sheet metal, and are not in the blank."));
}

const char *pl_flaw_name(PlFlawKind kind) {
    static const char *const names[PL_N_FLAWS] = {"misfold",   "unlisted_bend", "lost_edge",
                                                  "stray_cut", "stray_metal",   "area"};
    return names[kind];
}

char *pl_flaw_describe(const PlReading *reading, const PlFlaw *flaw) {
    static const char *const faults[PL_N_FLAWS] = {
        N_("Folded by its bend table, the blank misses the solid."),
        N_("The blank has a bend that its bend table lacks."),
        N_("An edge or opening of the solid is not cut in the blank."),
        N_("A cut in the blank is no edge of the solid."),
        N_("The solid has metal that the blank does not give."),
        N_("The blank’s area does not match the solid’s volume."),
    };
    if (flaw->feature == PL_NONE)
        return g_strdup(_(faults[flaw->kind]));
    /* Translators: a sentence on what is wrong with a blank, then the name and number of a feature. */
    return g_strdup_printf(_("%s See %s %d."), _(faults[flaw->kind]),
                           _(pl_type_info(pl_reading_feature(reading, flaw->feature)->type)->label),
                           flaw->feature);
}

/* The first of each kind is named, and all are marked. */
static void warn_of_flaws(PlFlat *flat) {
    bool named[PL_N_FLAWS] = {false};
    for (guint i = 0; i < flat->flaws->len; i++) {
        const PlFlaw *flaw = &g_array_index(flat->flaws, PlFlaw, i);
        if (!named[flaw->kind])
            g_ptr_array_add(flat->warnings, pl_flaw_describe(flat->reading, flaw));
        named[flaw->kind] = true;
    }
}

const char *pl_flat_verdict(const PlFlat *flat) {
    return !flat->proved       ? _("Failed its check against the solid")
           : flat->approximate ? _("Checked against the solid, except where approximate")
                               : _("Checked against the solid");
}

PlFlat *pl_flatten(PlReading *reading, double k_factor, GError **error) {
    return pl_flatten_bends(reading, k_factor, NULL, error);
}

PlFlat *pl_flatten_bends(PlReading *reading, double k_factor, const double *by_row, GError **error) {
    if (!reading->sheet) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_UNSUITABLE, _("it is not a sheet part"));
        return NULL;
    }
    g_autoptr(PlFlat) flat = pl_flat_new(reading, k_factor);
    const PlUnfolding *unfolding = flat->unfolding = pl_unfold(reading, k_factor, by_row, error);
    if (!unfolding || !pl_flat_add_cuts(flat, unfolding, error))
        return NULL;
    pl_flat_add_pieces(flat, unfolding);
    pl_flat_add_footprints(flat, unfolding);
    pl_flat_add_operations(flat, unfolding);
    pl_flat_add_profiles(flat, unfolding);
    drop_empty_items(flat);
    pl_flat_lay_out(flat, unfolding->tolerance);

    if (flat->overlaps->len > 0)
        pl_flat_warn(flat, _("The blank overlaps itself, so the part cannot be bent from one piece."));
    pl_flat_prove(flat);
    warn_of_flaws(flat);
    if (reading->sheet->welded)
        pl_flat_warn(
            flat,
            _("Flanges meet in a solid corner. They are ripped at its inside edge, and must be welded."));
    warn_of_stretching(flat);
    warn_of_unclassified(flat);
    if (reading->part->from_mesh)
        pl_flat_warn(flat, _("The blank was made from a mesh, and is only as exact as its triangles."));
    return g_steal_pointer(&flat);
}
