/* Half-shears and offset panels: two flat faces a thickness apart, which a step no higher than that joins to
 * a wall on each skin. No bend leads there, so they belong to that wall's piece. */
#include "core/recognize/sheet/structure/structure.h"

/* The step round one side of a panel has no more faces than this. */
static const guint MOST_RISERS = 256;

/* One side of a panel. */
typedef struct {
    PlSheet *sheet;
    int panel, behind;
    int wall;      /* the skin face that it is pushed out of, or PL_NONE */
    GArray *faces; /* the panel, then its step */
    int *marks;    /* by face: the panel whose search last reached it */
} Side;

static bool is_wall_of(const Side *side, int face) {
    const PlSheet *sheet = side->sheet;
    const PlPart *part = sheet->part;
    const PlSurface *panel = &part->faces[side->panel].surface, *wall = &part->faces[face].surface;
    if (wall->kind != PL_SURFACE_PLANE || sheet->faces[face].opposite == PL_NONE ||
        pl_vec_angle(panel->axis, wall->axis) > PL_PAIR_SLACK(part->angle_tolerance))
        return false;
    double offset = fabs(pl_surface_distance(wall, part->faces[side->panel].centroid));
    return offset > PL_SHEET_SLACK(part->tolerance) && offset <= (1 + PL_GAUGE_SHARE) * sheet->thickness;
}

/* A groove may have cut a wall's face off from its skin. */
static void rejoin_wall(const Side *side, int face) {
    PlSheet *sheet = side->sheet;
    const PlSurface *surface = &sheet->part->faces[face].surface;
    if (sheet->faces[face].skin != PL_SKIN_NONE || surface->kind != PL_SURFACE_PLANE ||
        !pl_vec_parallel(surface->axis, sheet->part->faces[side->panel].surface.axis,
                         sheet->part->angle_tolerance))
        return;
    int behind = pl_sheet_face_behind(sheet, face);
    if (behind != PL_NONE && sheet->faces[behind].skin != PL_SKIN_NONE && !sheet->faces[behind].displaced)
        sheet->faces[face] =
            (PlSheetFace){pl_skin_other(sheet->faces[behind].skin), behind, PL_NONE, PL_NONE, PL_NONE};
}

static bool borders(const PlPart *part, int face, int other) {
    PL_EACH_FACE_COEDGE(coedge, part, face)
        if (part->coedges[coedge].neighbour == other)
            return true;
    return false;
}

static bool lies_between(const Side *side, int face, int wall) {
    const PlPart *part = side->sheet->part;
    PlVec3 up = part->faces[wall].surface.axis;
    double from = pl_vec_dot(part->faces[wall].centroid, up),
           to = pl_vec_dot(part->faces[side->panel].centroid, up);
    double low = INFINITY, high = -INFINITY, slack = PL_SHEET_SLACK(part->tolerance);
    pl_face_extent(part, face, up, &low, &high);
    return low >= fmin(from, to) - slack && high <= fmax(from, to) + slack;
}

/* Floods from one neighbour of the panel, short of the edges that are cut through it. Keeps the faces if they
 * lead to a wall and nowhere else. */
static void follow_step(Side *side, int seed) {
    const PlSheet *sheet = side->sheet;
    const PlPart *part = sheet->part;
    guint first = side->faces->len;
    int wall = PL_NONE;
    bool sound = true;
    side->marks[seed] = side->panel;
    pl_ids_add(side->faces, seed);
    for (guint i = first; i < side->faces->len && sound; i++) {
        PL_EACH_FACE_COEDGE(coedge, part, pl_ids_get(side->faces, i)) {
            int next = part->coedges[coedge].neighbour;
            if (next == PL_NONE || side->marks[next] == side->panel)
                continue;
            rejoin_wall(side, next);
            if (sheet->faces[next].skin != PL_SKIN_NONE) {
                wall = is_wall_of(side, next) ? next : wall;
            } else if (!borders(part, next, side->behind)) {
                side->marks[next] = side->panel;
                pl_ids_add(side->faces, next);
            }
        }
        sound = side->faces->len - first <= MOST_RISERS;
    }
    for (guint i = first; i < side->faces->len; i++)
        sound = sound && wall != PL_NONE && lies_between(side, pl_ids_get(side->faces, i), wall);
    if (sound)
        side->wall = wall;
    else
        g_array_set_size(side->faces, first);
}

static bool find_step(Side *side) {
    const PlPart *part = side->sheet->part;
    side->marks[side->panel] = side->marks[side->behind] = side->panel;
    pl_ids_add(side->faces, side->panel);
    PL_EACH_FACE_COEDGE(coedge, part, side->panel) {
        int next = part->coedges[coedge].neighbour;
        if (next != PL_NONE && side->marks[next] != side->panel &&
            side->sheet->faces[next].skin == PL_SKIN_NONE && !borders(part, next, side->behind))
            follow_step(side, next);
    }
    return side->wall != PL_NONE;
}

static void adopt(PlSheet *sheet, const Side *side, GArray *reached) {
    int wall = sheet->faces[side->wall].displaced ? sheet->faces[side->wall].host : side->wall;
    PL_EACH_ID(face, side->faces)
        sheet->faces[face] = (PlSheetFace){sheet->faces[wall].skin,
                                           face == side->panel ? side->behind : PL_NONE,
                                           PL_NONE,
                                           PL_NONE,
                                           wall,
                                           true};
    pl_ids_add(reached, side->panel);
}

/* Most flat faces off the skins are cut edges, which their neighbours tell without a ray. */
static bool may_be_panel(const PlSheet *sheet, int face) {
    if (sheet->faces[face].skin != PL_SKIN_NONE || sheet->part->faces[face].surface.kind != PL_SURFACE_PLANE)
        return false;
    PL_EACH_FACE_COEDGE(coedge, sheet->part, face)
        if (pl_sheet_skin_across(sheet, coedge) != PL_SKIN_NONE)
            return false;
    return true;
}

bool pl_sheet_adopt_shears(PlSheet *sheet, GArray *reached) {
    if (pl_sheet_is_plate(sheet))
        return false;
    guint before = reached->len;
    g_autofree int *marks = pl_ids_new(sheet->part->n_faces);
    PL_EACH_FACE(face, sheet->part) {
        int behind = may_be_panel(sheet, face) ? pl_sheet_face_behind(sheet, face) : PL_NONE;
        if (behind == PL_NONE || !may_be_panel(sheet, behind))
            continue;
        g_autoptr(GArray) front_faces = pl_id_list_new(), back_faces = pl_id_list_new();
        Side front = {sheet, face, behind, PL_NONE, front_faces, marks};
        Side back = {sheet, behind, face, PL_NONE, back_faces, marks};
        if (find_step(&front) && find_step(&back) &&
            sheet->faces[front.wall].skin != sheet->faces[back.wall].skin) {
            adopt(sheet, &front, reached);
            adopt(sheet, &back, reached);
        }
    }
    return reached->len > before;
}
