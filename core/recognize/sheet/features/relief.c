/* What is not of the sheet's thickness: engraving, blind holes, and pressings whose walls are thinned. */
#include "core/recognize/sheet/features/outline.h"
#include "core/recognize/sheet/features/reader.h"

/* Raised lettering stands at most this share of the thickness proud. */
static const double HIGHEST_LETTERING_SHARE = 0.5;

/* How far a cut's faces lie below and above the skin face at one of its rims. */
typedef struct {
    int coedge, parent;
    double depth, height;
} Relief;

static bool measure_relief(const PlSheetReader *reader, int cut, int coedge, Relief *relief) {
    const PlPart *part = reader->part;
    if (coedge == PL_NONE)
        return false;
    const PlSurface *skin = &part->faces[part->coedges[coedge].face].surface;
    *relief = (Relief){coedge, pl_face_owner(reader, part->coedges[coedge].face), 0, 0};
    if (relief->parent == PL_NONE || skin->kind == PL_SURFACE_FREEFORM)
        return false;
    PL_EACH_CUT_FACE(face, reader->sheet, cut) {
        PL_EACH_IN_SPAN(node, part->faces[face].nodes) {
            double height = pl_surface_distance(skin, part->nodes[node].point);
            relief->depth = fmax(relief->depth, -height);
            relief->height = fmax(relief->height, height);
        }
    }
    return true;
}

/* A thinned pressing has no walls and bends to make a graph of, so it is known by its footprint alone. */
static PlFeature *add_pressing(const PlSheetReader *reader, int cut, const Relief *relief) {
    PlOutline outline = pl_outline_of_rim(reader->reading, relief->coedge);
    bool closed = reader->sheet->cuts[cut].kind == PL_CUT_BLIND,
         dimple = closed && outline.shape == PL_OUTLINE_ROUND;
    PlFeature *feature =
        pl_reading_add(reader->reading, dimple ? PL_FEATURE_DIMPLE : PL_FEATURE_FORMED, relief->parent);
    if (dimple)
        pl_feature_set_diameter(feature, PL_PARAM_DIAMETER, outline.perimeter / PL_PI, outline.centre,
                                outline.along);
    else
        pl_outline_set_size(&outline, feature);
    pl_feature_set_span(feature, PL_PARAM_HEIGHT, relief->height, outline.centre, outline.normal);
    pl_feature_set_word(feature, PL_PARAM_BOUNDARY, PL_WORD_INTERIOR);
    pl_feature_set_word(feature, PL_PARAM_CUT, closed ? PL_WORD_NONE : PL_WORD_PARTIAL);
    pl_outline_place(&outline, reader->sheet, feature);
    pl_sheet_claim_cut(reader, cut, feature->id, PL_CLASS_INTERNAL);
    return feature;
}

static void add_engraving(const PlSheetReader *reader, int cut, const Relief *relief) {
    PlFeature *engraving = pl_reading_add(reader->reading, PL_FEATURE_ENGRAVING, relief->parent);
    PlOutline outline = pl_outline_of_rim(reader->reading, relief->coedge);
    bool raised = relief->height > relief->depth;
    pl_feature_set_span(engraving, raised ? PL_PARAM_HEIGHT : PL_PARAM_DEPTH,
                        fmax(relief->height, relief->depth), outline.centre,
                        pl_vec_scale(outline.normal, raised ? 1 : -1));
    pl_outline_set_size(&outline, engraving);
    pl_feature_place(engraving, outline.centre, outline.normal);
    pl_sheet_claim_cut(reader, cut, engraving->id, PL_CLASS_INTERNAL);
}

void pl_sheet_read_blind_cut(const PlSheetReader *reader, int id) {
    const PlSheetCut *cut = &reader->sheet->cuts[id];
    double thickness = reader->sheet->thickness;
    Relief relief;
    if (!measure_relief(reader, id, MAX(cut->coedges[PL_SKIN_TOP], cut->coedges[PL_SKIN_BOTTOM]), &relief))
        return;

    /* Hardware reads the bore behind it, and a pressing is read from its raised side. A low boss stays
     * unclassified. */
    if (cut->hardware || (cut->partner != PL_NONE && reader->sheet->cuts[cut->partner].hardware)) {
        pl_sheet_read_stand(reader, id, relief.parent);
        return;
    }
    if (pl_sheet_is_drilled(reader->sheet, id))
        pl_sheet_add_bore(reader, id, pl_coedge_sample(reader->part, relief.coedge, 0).normals[0],
                          relief.parent);
    else if (cut->partner != PL_NONE && pl_sheet_exceeds(reader->sheet, relief.height, relief.depth))
        pl_sheet_claim_cut(reader, cut->partner, add_pressing(reader, id, &relief)->id, PL_CLASS_INTERNAL);
    else if (cut->partner == PL_NONE &&
             !pl_sheet_exceeds(reader->sheet, relief.height, HIGHEST_LETTERING_SHARE * thickness) &&
             pl_sheet_exceeds(reader->sheet, thickness, relief.depth))
        add_engraving(reader, id, &relief);
}

bool pl_sheet_read_thinned_opening(const PlSheetReader *reader, int cut) {
    for (PlSkin skin = PL_SKIN_TOP; skin <= PL_SKIN_BOTTOM; skin++) {
        int coedge = reader->sheet->cuts[cut].coedges[skin];
        Relief relief;
        if (pl_sheet_loop_class(reader->sheet, reader->part->coedges[coedge].loop) == PL_SHEET_LOOP_CUT &&
            measure_relief(reader, cut, coedge, &relief) &&
            pl_sheet_exceeds(reader->sheet, relief.height,
                             HIGHEST_LETTERING_SHARE * reader->sheet->thickness)) {
            add_pressing(reader, cut, &relief);
            return true;
        }
    }
    return false;
}
