/* Measures a bend in the plane across the edge where it starts. */
#include "core/recognize/sheet/structure/curved.h"
#include "core/recognize/sheet/structure/structure.h"

/* A piece that turns less than this is a wall. Freeform normals are known less well. */
static const double LEAST_BEND = PL_RADIANS(0.5), LEAST_FREEFORM_BEND = PL_RADIANS(5);

/* A node that seems to lie this far before the start of a bend lies most of a turn after it. */
static const double WRAP_ANGLE = PL_RADIANS(10);

/* Flat walls give a bend's angle more exactly than its own face, if they differ by no more than two rough
 * edges. */
static const double WALL_AGREEMENT = PL_PAIR_SLACK(PL_ROUGH_EDGE);

/* Millimetres from the edge at which a surface's curvature is taken. */
static const double CURVATURE_STEP = 0.01;

/* An edge along which a bend makes this share of its turn is one of its ends. */
static const double END_SHARE = 0.3;

typedef struct {
    double turn; /* positive where the face is convex */
    double radius;
} Section;

/* How far a face's normal has turned, -pi to pi, between a coedge and a place on the face. */
static double turn_at(const PlPart *part, int coedge, PlVec3 point, PlVec3 normal) {
    const PlSurface *surface = &part->faces[part->coedges[coedge].face].surface;
    if (surface->kind != PL_SURFACE_FREEFORM)
        normal = pl_surface_normal(surface, point);
    PlSample foot = pl_coedge_foot(part, coedge, point);
    double across = pl_vec_dot(normal, pl_sample_inward(foot));

    /* A conical bend turns about its own axis, not about the line where it starts. */
    if (surface->kind == PL_SURFACE_CONE && pl_coedge_edge(part, coedge)->curve.kind == PL_CURVE_LINE)
        return copysign(pl_vec_angle(foot.normals[0], normal), across);
    return atan2(across, pl_vec_dot(normal, foot.normals[0]));
}

/* The radius just inside the coedge's middle: negative where the face is concave, infinite where it is
 * straight. */
static double signed_radius(const PlPart *part, int coedge) {
    int face = part->coedges[coedge].face;
    const PlSurface *surface = &part->faces[face].surface;
    PlSample middle = pl_coedge_sample_at(part, coedge, 0.5);
    if (surface->kind != PL_SURFACE_FREEFORM) {
        PlVec3 start = pl_surface_project(surface, middle.point), inward = pl_sample_inward(middle);
        PlVec3 normal = pl_surface_normal(surface, start);
        double turn = pl_vec_dot(
            pl_vec_sub(pl_surface_normal(surface, pl_vec_step(start, inward, CURVATURE_STEP)), normal),
            inward);
        return fabs(turn) > PL_TINY ? CURVATURE_STEP / tan(asin(turn)) : INFINITY;
    }

    /* On a freeform face, fit a circle through the node that has clearly turned and lies nearest. */
    double radius = INFINITY, least = INFINITY;
    PL_EACH_IN_SPAN(id, part->faces[face].nodes) {
        const PlNode *node = &part->nodes[id];
        double distance = pl_vec_distance(node->point, middle.point);
        double turn = distance < least ? turn_at(part, coedge, node->point, node->normal) : 0;
        if (fabs(turn) > LEAST_FREEFORM_BEND) {
            PlSample foot = pl_coedge_foot(part, coedge, node->point);
            least = distance;
            radius = pl_axis_distance(foot.point, foot.tangent, node->point) / (2 * sin(turn / 2));
        }
    }
    return radius;
}

static double unwrap(double turn, double sense) {
    return sense * turn < -WRAP_ANGLE ? sense * turn + 2 * PL_PI : sense * turn;
}

static Section measure_face(const PlPart *part, int coedge) {
    const PlFace *face = &part->faces[part->coedges[coedge].face];
    double radius = signed_radius(part, coedge), sense = radius < 0 ? -1 : 1, most = 0;
    if (isinf(radius))
        return (Section){0, 0};
    PL_EACH_IN_SPAN(id, face->nodes) {
        double turn = turn_at(part, coedge, part->nodes[id].point, part->nodes[id].normal);
        most = fmax(most, face->surface.kind == PL_SURFACE_FREEFORM ? sense * turn : unwrap(turn, sense));
    }
    if (most < fmax(LEAST_BEND, PL_PAIR_SLACK(part->angle_tolerance)))
        return (Section){0, 0};
    if (face->surface.kind == PL_SURFACE_CYLINDER || face->surface.kind == PL_SURFACE_SPHERE)
        radius = face->surface.radius;
    else if (face->surface.kind == PL_SURFACE_TORUS &&
             fabs(fabs(radius) / face->surface.minor_radius - 1) < 0.05)
        radius = face->surface.minor_radius;
    Section section = {sense * most, fabs(radius)};
    if (face->surface.kind == PL_SURFACE_FREEFORM)
        pl_bend_refine(part, coedge, &section.turn, &section.radius);
    return section;
}

static bool is_sharp(const PlSheet *sheet, int piece, int coedge) {
    return sheet->folds[sheet->part->coedges[coedge].edge] == piece;
}

/* The angle between the flat walls on either side of a bend, if that is what it turns through. */
static double refine_angle(const PlSheet *sheet, int piece, int entry, double angle) {
    int from = sheet->links[entry].piece;
    if (!pl_piece_is_flat(sheet, from))
        return angle;
    PlVec3 heading =
        pl_sample_inward(pl_coedge_sample_at(sheet->part, pl_link_coedge(sheet, entry, PL_SKIN_TOP), 0.5));
    PL_EACH_LINK(link, sheet, piece) {
        int to = sheet->links[link].piece;
        if (to == from || !pl_piece_is_flat(sheet, to))
            continue;
        double between = pl_vec_angle(pl_piece_normal(sheet, from), pl_piece_normal(sheet, to));
        between = (pl_vec_dot(pl_piece_normal(sheet, to), heading) > 0) == sheet->pieces[piece].up
                      ? 2 * PL_PI - between
                      : between;
        if (fabs(between - angle) < WALL_AGREEMENT)
            return between;
    }
    return angle;
}

/* Its extent along the axis where it is straight, else the length of its entry. */
static double bend_length(const PlSheet *sheet, int piece, int link) {
    const PlSheetPiece *bend = &sheet->pieces[piece];
    if (!bend->straight)
        return pl_link_length(sheet, link);

    /* One side of a sharp bend may run on along the edge of its wall. */
    if (bend->members.count == 0)
        return fmin(pl_coedge_edge(sheet->part, pl_link_coedge(sheet, link, PL_SKIN_TOP))->length,
                    pl_coedge_edge(sheet->part, pl_link_coedge(sheet, link, PL_SKIN_BOTTOM))->length);
    double low = INFINITY, high = -INFINITY;
    PL_EACH_PIECE_FACE(face, sheet, piece)
        pl_face_extent(sheet->part, face, bend->axis, &low, &high);
    return high - low;
}

void pl_sheet_measure_turn(PlSheet *sheet, int id, int link) {
    const PlPart *part = sheet->part;
    PlSheetPiece *piece = &sheet->pieces[id];
    piece->angle = piece->inner_radius = piece->outer_radius = 0;
    piece->length = pl_link_length(sheet, link);
    if (pl_piece_is_flat(sheet, id))
        return;

    Section sections[2] = {{0, 0}, {0, 0}};
    for (PlSkin skin = PL_SKIN_TOP; skin <= PL_SKIN_BOTTOM; skin++) {
        int coedge = sheet->links[link].coedges[skin];
        if (coedge != PL_NONE)
            sections[skin] = is_sharp(sheet, id, coedge) ? (Section){pl_coedge_edge(part, coedge)->angle, 0}
                                                         : measure_face(part, coedge);
    }
    PlSkin known = fabs(sections[PL_SKIN_TOP].turn) >= fabs(sections[PL_SKIN_BOTTOM].turn) ? PL_SKIN_TOP
                                                                                           : PL_SKIN_BOTTOM;
    if (sections[known].turn == 0)
        return;
    piece->up = (sections[known].turn < 0) == (known == PL_SKIN_TOP);
    PlSkin inner = piece->up ? PL_SKIN_TOP : PL_SKIN_BOTTOM, outer = pl_skin_other(inner);
    piece->angle = refine_angle(sheet, id, link, fabs(sections[known].turn));
    piece->inner_radius = sections[inner].radius;
    piece->outer_radius = sections[outer].radius;
    if (sheet->links[link].coedges[inner] == PL_NONE && piece->faces[inner] == PL_NONE &&
        pl_sheet_exceeds(sheet, piece->outer_radius, (1 + PL_GAUGE_SHARE) * sheet->thickness))
        piece->inner_radius = piece->outer_radius - sheet->thickness;

    /* The centre lies behind the outer skin, as seen from the piece that leads here. */
    int coedge = pl_link_coedge(sheet, link, outer);
    PlSample middle = pl_coedge_sample_at(part, coedge, 0.5);
    bool on_outer = coedge == sheet->links[link].coedges[outer];
    piece->origin = pl_vec_step(middle.point, middle.normals[is_sharp(sheet, id, coedge)],
                                on_outer ? -piece->outer_radius : piece->inner_radius);
    piece->axis = middle.tangent;
    piece->straight = pl_coedge_edge(part, coedge)->curve.kind == PL_CURVE_LINE;
    piece->length = bend_length(sheet, id, link);
}

bool pl_sheet_link_ends_bend(const PlSheet *sheet, int piece, int link) {
    const PlSheetPiece *bend = &sheet->pieces[piece];
    for (PlSkin skin = PL_SKIN_TOP; skin <= PL_SKIN_BOTTOM; skin++) {
        int entry = sheet->links[bend->entry].coedges[skin], coedge = sheet->links[link].coedges[skin];
        if (entry == PL_NONE || coedge == PL_NONE || is_sharp(sheet, piece, entry))
            continue;
        double sense = bend->up == (skin == PL_SKIN_TOP) ? -1 : 1, turns[2];
        for (int end = 0; end < 2; end++) {
            PlSample sample = pl_coedge_sample(sheet->part, coedge, -end);
            turns[end] = unwrap(turn_at(sheet->part, entry, sample.point, sample.normals[0]), sense);
        }
        return fabs(turns[1] - turns[0]) > END_SHARE * bend->angle;
    }
    return false;
}

bool pl_sheet_same_bend(const PlSheet *sheet, int a, int b) {
    const PlPart *part = sheet->part;
    const PlSheetPiece *first = &sheet->pieces[a], *second = &sheet->pieces[b];
    double slack = PL_SHEET_SLACK(part->tolerance), angle = PL_PAIR_SLACK(part->angle_tolerance);
    if (first->angle == 0 || first->up != second->up || first->straight != second->straight ||
        fabs(first->angle - second->angle) > angle ||
        fabs(first->inner_radius - second->inner_radius) > slack)
        return false;
    if (first->straight)
        return pl_vec_parallel(first->axis, second->axis, angle) &&
               pl_axis_distance(first->origin, first->axis, second->origin) <= slack;
    const PlCurve *one = &pl_coedge_edge(part, pl_link_coedge(sheet, first->entry, PL_SKIN_TOP))->curve;
    const PlCurve *other = &pl_coedge_edge(part, pl_link_coedge(sheet, second->entry, PL_SKIN_TOP))->curve;
    return one->kind == PL_CURVE_CIRCLE && other->kind == PL_CURVE_CIRCLE &&
           pl_vec_distance(one->origin, other->origin) + fabs(one->radius - other->radius) <=
               PL_PAIR_SLACK(slack);
}
