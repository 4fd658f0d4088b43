/* Chooses the top skin, and turns the surveyed bevels into features, chain by chain. */
#include "core/recognize/bevel/bevel.h"

#include "core/base/ids.h"
#include "core/recognize/bevel/plate.h"

/* The two skins tie when what opens toward them differs by less than this share of the bevels' length. */
#define TIE 1e-3

static const PlBevel *bevel_at(const GArray *bevels, int id) {
    return &g_array_index(bevels, PlBevel, id);
}

static bool has_bends(const PlSheet *sheet) {
    PL_EACH_PIECE(piece, sheet)
        if (sheet->pieces[piece].kind != PL_PIECE_WALL)
            return true;
    return false;
}

/* A length that is the same whichever skin is the top one. */
static double fair_length(const PlPart *part, const PlBevel *bevel) {
    double length = INFINITY;
    for (int i = 0; i < bevel->section.n_levels; i++) {
        const PlLevel *level = &bevel->section.levels[i];
        for (int coedge = level->upper, k = 0; k < 2; coedge = level->lower, k++)
            length = coedge == PL_NONE ? length : MIN(length, pl_coedge_edge(part, coedge)->length);
    }
    return length;
}

/* Whether the bevels open toward the bottom skin, so that it should be the top one. */
static bool open_below(const PlSheet *sheet, const GArray *bevels) {
    double all = 0, opens_up = 0, deeper_up = 0;
    for (guint id = 0; id < bevels->len; id++) {
        const PlSection *section = &bevel_at(bevels, (int)id)->section;
        double length = fair_length(sheet->part, bevel_at(bevels, (int)id));
        all += length;
        opens_up += length * (pl_level_faces_up(&section->levels[0]) -
                              pl_level_faces_down(&section->levels[section->n_levels - 1]));
        for (const PlLevel *level = section->levels; level < section->levels + section->n_levels; level++)
            deeper_up += length * (level->to.y - level->from.y) / sheet->thickness *
                         (pl_level_faces_up(level) - pl_level_faces_down(level));
    }
    /* On a tie a bent part keeps its outside, and a flat one takes the side that is bevelled deeper. */
    return fabs(opens_up) > TIE * all ? opens_up < 0 : !has_bends(sheet) && deeper_up < -TIE * all;
}

/* Bevels belong to the top skin's edges, so those that were found are read again from the other side. */
static GArray *turn_over(PlSheet *sheet, const GArray *bevels) {
    g_autoptr(GArray) cuts = pl_id_list_new();
    for (guint id = 0; id < bevels->len; id++) {
        int cut = sheet->faces[sheet->part->coedges[bevel_at(bevels, (int)id)->rim.first].neighbour].cut;
        if (cuts->len == 0 || pl_ids_get(cuts, cuts->len - 1) != cut)
            pl_ids_add(cuts, cut);
    }
    pl_sheet_flip(sheet);
    return pl_bevel_survey(sheet, cuts);
}

GArray *pl_bevels_find(PlSheet *sheet, bool is_sheet, bool top_is_given) {
    g_autoptr(GArray) bevels = pl_bevel_survey(sheet, NULL);
    if (!is_sheet)
        pl_plate_keep_welds(sheet, bevels);
    if (top_is_given || !open_below(sheet, bevels))
        return g_steal_pointer(&bevels);
    GArray *turned = turn_over(sheet, bevels);
    if (!is_sheet)
        pl_plate_keep_welds(sheet, turned);
    return turned;
}

static bool borders_both_skins(const PlSheet *sheet, int face) {
    bool borders[2] = {false, false};
    PL_EACH_FACE_COEDGE(coedge, sheet->part, face) {
        PlSkin skin = sheet->faces[sheet->part->coedges[coedge].neighbour].skin;
        if (skin != PL_SKIN_NONE)
            borders[skin] = true;
    }
    return borders[0] && borders[1];
}

/* The sloping ends of a louver or a lance belong to it. */
static bool is_free(const PlReading *reading, const PlBevel *bevel) {
    const PlFaceLabel *label = &reading->faces[reading->part->coedges[bevel->rim.first].neighbour];
    return reading->kind != PL_KIND_SHEET || label->face_class == PL_CLASS_TRIM ||
           label->face_class == PL_CLASS_BEVEL;
}

/* The hole or cutout that it lines, or else the wall whose edge it is. */
static int parent_for(const PlReading *reading, const PlBevel *bevel) {
    if (reading->kind != PL_KIND_SHEET)
        return PL_NONE;
    int owner = reading->faces[reading->part->coedges[bevel->rim.first].neighbour].feature;
    PlFeatureType type = owner == PL_NONE ? PL_FEATURE_WEB : pl_reading_feature(reading, owner)->type;
    return type == PL_FEATURE_HOLE || type == PL_FEATURE_CUTOUT ? owner : reading->faces[bevel->skin].feature;
}

static PlFeature *add_bevel(PlReading *reading, const PlSheet *sheet, const PlBevel *bevel, int parent) {
    PlFeature *feature =
        pl_reading_add(reading, bevel->at_vertex ? PL_FEATURE_VERTEX_BEVEL : PL_FEATURE_BEVEL, parent);
    pl_bevel_describe(feature, sheet, bevel);
    for (const PlLevel *level = bevel->section.levels;
         level < bevel->section.levels + bevel->section.n_levels; level++) {
        if (level->face == PL_NONE)
            continue;

        /* A land that runs on into a straight cut stays with that cut, and on a milled part with its outside.
         */
        if (reading->kind != PL_KIND_SHEET && pl_level_slopes(level))
            pl_plate_take_face(reading, feature, level->face);
        else if (reading->kind == PL_KIND_SHEET &&
                 (pl_level_slopes(level) || !borders_both_skins(sheet, level->face)))
            pl_reading_claim(reading, feature, level->face, PL_CLASS_BEVEL);
    }
    return feature;
}

static PlFeature *add_chain(PlReading *reading, const PlSheet *sheet, const PlBevel *const *chain,
                            int count) {
    PlFeature *feature = pl_reading_add(reading, PL_FEATURE_BEVEL_CHAIN, parent_for(reading, chain[0]));
    bool joins[PL_END_NON_TANGENTIAL + 1] = {false};
    double length = 0;
    for (int i = 0; i < count; i++) {
        add_bevel(reading, sheet, chain[i], feature->id);
        joins[chain[i]->ends[1].type] = true;
        length += chain[i]->rim.length;
    }
    pl_feature_set_word(feature, PL_PARAM_SHAPE, pl_section_shape(&chain[0]->section));
    pl_feature_set_word(feature, PL_PARAM_CONTINUITY,
                        !joins[PL_END_NON_TANGENTIAL] ? PL_WORD_TANGENTIAL
                        : joins[PL_END_TANGENTIAL]    ? PL_WORD_MIXED
                                                      : PL_WORD_NON_TANGENTIAL);
    pl_feature_set_flag(feature, PL_PARAM_CLOSED, chain[0]->ends[0].neighbour != PL_NONE);
    pl_feature_set_number(feature, PL_PARAM_MEMBERS, count);
    pl_feature_set_number(feature, PL_PARAM_LENGTH, length);
    feature->diagram = pl_section_draw(&chain[0]->section, sheet->thickness);
    return feature;
}

/* An open chain starts at its loose end, and a closed one at its longest bevel. */
static int chain_start(const PlPart *part, const GArray *bevels, int member) {
    int longest = member, at = member;
    for (guint steps = 0; steps < bevels->len; steps++) {
        int before = bevel_at(bevels, at)->ends[0].neighbour;
        if (before == PL_NONE)
            return at;
        if (before == member)
            break;
        at = before;
        if (bevel_at(bevels, at)->rim.length > bevel_at(bevels, longest)->rim.length + part->tolerance)
            longest = at;
    }
    return longest;
}

void pl_bevels_add_features(PlReading *reading, const PlSheet *sheet, const GArray *bevels) {
    if (bevels->len > 0)
        reading->top = pl_sheet_top(sheet);
    g_autofree bool *done = g_new0(bool, bevels->len);
    g_autofree const PlBevel **chain = g_new(const PlBevel *, bevels->len);
    for (int id = 0; id < (int)bevels->len; id++) {
        if (done[id])
            continue;
        int count = 0;
        bool unclaimed = true;
        for (int at = chain_start(reading->part, bevels, id); at != PL_NONE && !done[at];
             at = bevel_at(bevels, at)->ends[1].neighbour) {
            done[at] = true;
            chain[count++] = bevel_at(bevels, at);
            unclaimed &= is_free(reading, bevel_at(bevels, at));
        }
        if (count == 0 || !unclaimed)
            continue;
        PlFeature *feature = count > 1 ? add_chain(reading, sheet, chain, count)
                                       : add_bevel(reading, sheet, chain[0], parent_for(reading, chain[0]));
        pl_bevel_add_profiles(feature, reading->part, chain, count);
    }
}

static const PlFeature *find_owner(const PlReading *reading, const PlSection *section) {
    for (int i = 0; i < section->n_levels; i++) {
        int owner =
            section->levels[i].face == PL_NONE ? PL_NONE : reading->faces[section->levels[i].face].feature;
        if (owner != PL_NONE && pl_reading_feature(reading, owner)->type == PL_FEATURE_BEVEL)
            return pl_reading_feature(reading, owner);
    }
    return NULL;
}

void pl_bevels_explain_plate(PlReading *reading, const PlSheet *sheet, const GArray *bevels) {
    bool welded = false;
    for (guint id = 0; id < bevels->len; id++) {
        const PlSection *section = &bevel_at(bevels, (int)id)->section;
        const PlFeature *owner = find_owner(reading, section);
        welded |= owner != NULL;
        for (int i = 0; owner && i < section->n_levels; i++) {
            int face = section->levels[i].face;
            if (face != PL_NONE && reading->faces[face].face_class == PL_CLASS_UNCLASSIFIED)
                pl_reading_claim(reading, owner, face, PL_CLASS_CHAMFER);
        }
    }
    if (!welded)
        return;
    PL_EACH_FACE(face, reading->part)
        if (sheet->faces[face].skin != PL_SKIN_NONE &&
            reading->faces[face].face_class == PL_CLASS_UNCLASSIFIED)
            pl_reading_claim(reading, NULL, face, PL_CLASS_STOCK);
    pl_reading_finish(reading);
}
