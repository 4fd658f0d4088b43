/* Holes and cutouts, and the owners of the outline's faces. */
#include "core/proof/proof.h"
#include "core/recognize/machined/bore.h"
#include "core/recognize/sheet/features/outline.h"
#include "core/recognize/sheet/features/reader.h"

/* What the faces of a round opening have in common. */
typedef struct {
    const PlSurface *bore; /* the narrowest cylinder, or else a cone */
    int n_cones, n_steps;
    bool collar; /* it is drawn out, with a wall thinner than the sheet */
} Stack;

/* Gives each face to the feature that it borders longest, or to `instead` where that is `owner`. */
static void share_out(const PlSheetReader *reader, int cut, int owner, int instead) {
    PL_EACH_CUT_FACE(face, reader->sheet, cut) {
        int feature = pl_face_owner(reader, reader->sheet->faces[face].host);
        if (feature != PL_NONE)
            pl_reading_claim(reader->reading,
                             pl_reading_feature(reader->reading, feature == owner ? instead : feature), face,
                             PL_CLASS_TRIM);
    }
}

/* Whether all of a cut's faces are turned about one axis. */
static bool find_stack(const PlSheet *sheet, int cut, Stack *stack) {
    const PlPart *part = sheet->part;
    *stack = (Stack){NULL, 0, 0, false};
    PL_EACH_CUT_FACE(face, sheet, cut) {
        const PlSurface *surface = &part->faces[face].surface;
        if (surface->kind == PL_SURFACE_CYLINDER &&
            (!stack->bore || stack->bore->kind == PL_SURFACE_CONE || surface->radius < stack->bore->radius))
            stack->bore = surface;
        else if (surface->kind == PL_SURFACE_CONE && !stack->bore)
            stack->bore = surface;
    }
    if (!stack->bore || !stack->bore->hollow)
        return false;

    double slack = PL_SHEET_SLACK(part->tolerance);
    PL_EACH_CUT_FACE(face, sheet, cut) {
        const PlFace *band = &part->faces[face];
        const PlSurface *surface = &band->surface;
        if (surface->kind == PL_SURFACE_FREEFORM ||
            !pl_vec_parallel(surface->axis, stack->bore->axis, PL_PAIR_SLACK(part->angle_tolerance)))
            return false;
        PlVec3 on_axis = surface->kind == PL_SURFACE_PLANE ? band->centroid
                                                           : pl_surface_axis_foot(surface, band->centroid);
        if (pl_surface_axis_distance(stack->bore, on_axis) > slack)
            return false;
        stack->collar |= surface->kind == PL_SURFACE_CYLINDER && !surface->hollow;
        stack->n_cones += surface->kind == PL_SURFACE_CONE;
        stack->n_steps +=
            surface->kind == PL_SURFACE_CYLINDER && surface->radius > stack->bore->radius + slack;
    }
    return true;
}

/* Where a stack's axis meets the middle of the sheet. */
static PlVec3 stack_centre(const PlSheetReader *reader, int cut, const Stack *stack) {
    const PlSheet *sheet = reader->sheet;
    const PlSurface *bore = stack->bore;
    double depth = 0;
    for (PlSkin skin = PL_SKIN_TOP; skin <= PL_SKIN_BOTTOM; skin++) {
        int coedge = sheet->cuts[cut].coedges[skin];
        const PlCurve *rim = &pl_coedge_edge(sheet->part, coedge)->curve;
        PlVec3 centre = rim->kind == PL_CURVE_CIRCLE ? rim->origin
                                                     : pl_outline_of_opening(reader->reading, coedge).centre;
        depth += pl_vec_dot(pl_vec_sub(centre, bore->origin), bore->axis) / 2;
    }
    return pl_vec_step(bore->origin, bore->axis, depth);
}

/* The diameter of the cylinder, or else where the cones are narrowest. */
static double stack_diameter(const PlSheet *sheet, int cut, const Stack *stack) {
    if (stack->bore->kind == PL_SURFACE_CYLINDER)
        return 2 * stack->bore->radius;
    double radius = INFINITY;
    PL_EACH_CUT_FACE(face, sheet, cut) {
        PL_EACH_FACE_COEDGE(coedge, sheet->part, face) {
            PL_EACH_IN_SPAN(sample, pl_coedge_edge(sheet->part, coedge)->samples)
                radius =
                    fmin(radius, pl_surface_axis_distance(stack->bore, sheet->part->samples[sample].point));
        }
    }
    return 2 * radius;
}

PlFeature *pl_sheet_add_plain_hole(const PlSheetReader *reader, int parent, double diameter, PlVec3 centre,
                                   PlVec3 axis) {
    PlFeature *hole = pl_reading_add(reader->reading, PL_FEATURE_HOLE, parent);
    pl_feature_set_diameter(hole, PL_PARAM_DIAMETER, diameter,
                            pl_vec_step(centre, axis, reader->sheet->thickness / 2),
                            pl_vec_perpendicular(axis));
    pl_feature_set_flag(hole, PL_PARAM_THROUGH, true);
    pl_feature_place(hole, centre, axis);
    return hole;
}

PlFeature *pl_sheet_add_bore(const PlSheetReader *reader, int cut, PlVec3 toward, int parent) {
    PlSpan members = reader->sheet->cuts[cut].members;
    PlFeature *hole =
        pl_bore_add(reader->reading, reader->sheet->members + members.first, members.count, toward, parent);
    PL_EACH_CUT_FACE(face, reader->sheet, cut) {
        int owner = reader->reading->faces[face].feature;
        pl_reading_claim(reader->reading,
                         owner == PL_NONE ? hole : pl_reading_feature(reader->reading, owner), face,
                         PL_CLASS_TRIM);
    }
    return hole;
}

static void add_hole(const PlSheetReader *reader, int cut, const Stack *stack, int parent) {
    const PlSheet *sheet = reader->sheet;
    PlVec3 up = pl_coedge_sample(reader->part, sheet->cuts[cut].coedges[PL_SKIN_TOP], 0).normals[0];
    PlVec3 axis = pl_vec_scale(stack->bore->axis, pl_vec_dot(stack->bore->axis, up) < 0 ? -1 : 1);
    PlVec3 centre = stack_centre(reader, cut, stack);
    double diameter = stack_diameter(sheet, cut, stack);
    bool countersunk = stack->n_cones > 0 && diameter <= PL_WIDEST_COUNTERSUNK_HOLE + reader->part->tolerance;
    if (stack->collar || (stack->n_steps == 0 && !countersunk)) {
        pl_sheet_claim_cut(reader, cut, pl_sheet_add_plain_hole(reader, parent, diameter, centre, axis)->id,
                           PL_CLASS_TRIM);
        return;
    }

    pl_feature_set_vector(pl_sheet_add_bore(reader, cut, axis, parent), PL_PARAM_POSITION, centre);
}

static PlFeature *add_cutout(const PlSheetReader *reader, const PlOutline *outline, int parent) {
    static const PlWord shapes[] = {[PL_OUTLINE_ROUND] = PL_WORD_OTHER,
                                    [PL_OUTLINE_SLOT] = PL_WORD_SLOT,
                                    [PL_OUTLINE_RECTANGLE] = PL_WORD_RECTANGLE,
                                    [PL_OUTLINE_OTHER] = PL_WORD_OTHER};
    PlFeature *cutout = pl_reading_add(reader->reading, PL_FEATURE_CUTOUT, parent);
    pl_feature_set_word(cutout, PL_PARAM_SHAPE, shapes[outline->shape]);
    pl_outline_set_size(outline, cutout);
    pl_feature_set_number(cutout, PL_PARAM_PERIMETER, outline->perimeter);
    pl_outline_place(outline, reader->sheet, cutout);
    return cutout;
}

/* The feature that an opening is cut in. One that crosses a bend belongs to the feature nearest the web. */
static int parent_of(const PlSheetReader *reader, int cut) {
    const PlPart *part = reader->part;
    int first = reader->sheet->cuts[cut].coedges[PL_SKIN_TOP], coedge = first, steps = 0;
    int parent = pl_face_owner(reader, part->coedges[first].face);
    while (pl_coedge_is_outer(part, coedge) && (coedge = pl_sheet_rim_next(reader->sheet, coedge)) != first &&
           ++steps < part->n_coedges)
        parent = MIN(parent, pl_face_owner(reader, part->coedges[coedge].face));
    return parent == PL_NONE ? 0 : parent;
}

static void read_opening(const PlSheetReader *reader, int cut) {
    const PlSheet *sheet = reader->sheet;
    int loop = reader->cut_loops[cut];
    if (loop != PL_NONE) {
        PlOutline outline = pl_outline_of_loop(reader->reading, loop);
        int parent = pl_face_owner(reader, reader->part->loops[loop].face);
        share_out(reader, cut, parent, add_cutout(reader, &outline, parent)->id);
        return;
    }

    Stack stack;
    int parent = parent_of(reader, cut);
    if (pl_sheet_read_stand(reader, cut, parent))
        return;
    if (find_stack(sheet, cut, &stack)) {
        add_hole(reader, cut, &stack, parent);
        return;
    }

    PlSurface crest;
    if (pl_sheet_find_thread(sheet, cut, &crest)) {
        add_hole(reader, cut, &(Stack){.bore = &crest}, parent);
        return;
    }

    if (pl_sheet_read_thinned_opening(reader, cut))
        return;

    /* A bevelled opening is as large as it is at its narrowest, from whichever side that shows. */
    PlOutline outline = pl_outline_of_opening(reader->reading, sheet->cuts[cut].coedges[PL_SKIN_TOP]);
    PlOutline under = pl_outline_of_opening(reader->reading, sheet->cuts[cut].coedges[PL_SKIN_BOTTOM]);
    if (under.area < outline.area - reader->part->tolerance * outline.perimeter)
        outline = under;

    /* One that was round before it was bent is a cutout. */
    int proposal = pl_proposal_begin(reader->reading);
    if (outline.shape == PL_OUTLINE_ROUND) {
        PlVec3 centre = pl_sheet_middle(sheet, outline.centre, outline.normal);
        PlFeature *hole =
            pl_sheet_add_plain_hole(reader, parent, outline.perimeter / PL_PI, centre, outline.normal);
        pl_sheet_claim_cut(reader, cut, hole->id, PL_CLASS_TRIM);
    }
    if (!pl_proposal_prove(reader->reading, proposal))
        pl_sheet_claim_cut(reader, cut, add_cutout(reader, &outline, parent)->id, PL_CLASS_TRIM);
}

void pl_sheet_read_cuts(PlSheetReader *reader) {
    for (int cut = 0; cut < reader->sheet->n_cuts; cut++) {
        PlCutKind kind = reader->sheet->cuts[cut].kind;
        if (kind == PL_CUT_OUTLINE)
            share_out(reader, cut, PL_NONE, PL_NONE);
        else if (kind == PL_CUT_BLIND)
            pl_sheet_read_blind_cut(reader, cut);
        else if (reader->cut_owners[cut] != PL_NONE)
            pl_sheet_claim_cut(reader, cut, reader->cut_owners[cut], PL_CLASS_TRIM);
        else
            read_opening(reader, cut);
    }
}
