/* Finds a part's sheet structure by trying its largest faces as a skin, and answers questions about it. */
#include "core/model/query.h"
#include "core/recognize/sheet/structure/structure.h"

/* A skin is among this many of a sheet's largest faces, even where the edges of a corrugated strip lead. */
#define N_SEEDS 4

/* A freeform face gives the thickness only roughly, so as a seed it counts for this share of its area. */
static const double FREEFORM_SEED_SHARE = 0.05;

/* The most faces that meet in a vertex. */
static const int MOST_FACES_AT_VERTEX = 64;

void pl_sheet_free(PlSheet *sheet) {
    if (!sheet)
        return;
    if (sheet->courses) {
        g_free(sheet->courses->all);
        g_free(sheet->courses->of_piece);
        g_free(sheet->courses->rooted);
        g_free(sheet->courses);
    }
    g_free(sheet->faces);
    g_free(sheet->pieces);
    g_free(sheet->links);
    g_free(sheet->cuts);
    g_free(sheet->members);
    g_free(sheet->order);
    g_free(sheet->folds);
    g_free(sheet->seams);
    g_free(sheet);
}

static double seed_weight(const PlPart *part, int face) {
    return part->faces[face].area *
           (part->faces[face].surface.kind == PL_SURFACE_FREEFORM ? FREEFORM_SEED_SHARE : 1);
}

static int list_seeds(const PlPart *part, int *seeds) {
    int count = 0;
    PL_EACH_FACE(face, part) {
        int at = count;
        count = MIN(count + 1, N_SEEDS);
        for (; at > 0 && seed_weight(part, face) > seed_weight(part, seeds[at - 1]); at--)
            if (at < N_SEEDS)
                seeds[at] = seeds[at - 1];
        if (at < N_SEEDS)
            seeds[at] = face;
    }
    return count;
}

static PlSheet *new_with_skins(const PlPart *part, int face, int opposite, double thickness) {
    PlSheet *sheet = g_new0(PlSheet, 1);
    sheet->part = part;
    sheet->thickness = thickness;
    sheet->members = g_new(int, part->n_faces);
    sheet->faces = g_new(PlSheetFace, part->n_faces);
    PL_EACH_FACE(id, part)
        sheet->faces[id] = (PlSheetFace){PL_SKIN_NONE, PL_NONE, PL_NONE, PL_NONE, PL_NONE};
    pl_sheet_grow_skins(sheet, face, opposite);

    /* Between freeform skins the volume gives the thickness better than a ray does. */
    if (part->faces[face].surface.kind == PL_SURFACE_FREEFORM && pl_sheet_fills_part(sheet))
        sheet->thickness *= pl_sheet_fill(sheet);
    return sheet;
}

/* Finds all but the skins. Returns whether the result passes for a sheet. */
static bool complete(PlSheet *sheet, int web_face) {
    double island_area = pl_sheet_find_hosts(sheet);
    pl_sheet_find_pieces(sheet);
    pl_sheet_find_cuts(sheet);
    pl_sheet_find_outline(sheet);
    int asked = web_face == PL_NONE ? PL_NONE : sheet->faces[web_face].piece;
    sheet->web = asked != PL_NONE && pl_piece_is_flat(sheet, asked) ? asked : pl_sheet_choose_web(sheet);
    pl_sheet_lay_courses(sheet);
    pl_sheet_find_drawing(sheet);
    return pl_sheet_fills_part(sheet) && pl_sheet_is_plausible(sheet, island_area);
}

static PlSheet *find_either_way_up(const PlPart *part, bool forced, int web_face, bool *is_sheet) {
    *is_sheet = true;
    int seeds[N_SEEDS];
    int n_seeds = list_seeds(part, seeds);
    g_autoptr(PlSheet) first = NULL;
    for (int i = 0; i < n_seeds; i++) {
        int opposite = PL_NONE;
        double thickness = pl_sheet_gauge(part, seeds[i], &opposite);
        if (thickness == 0 || (first && first->faces[seeds[i]].skin != PL_SKIN_NONE &&
                               fabs(thickness - first->thickness) <= part->tolerance))
            continue;
        g_autoptr(PlSheet) sheet = new_with_skins(part, seeds[i], opposite, thickness);
        if (pl_sheet_may_fill_part(sheet) && complete(sheet, web_face))
            return g_steal_pointer(&sheet);
        if (!first)
            first = g_steal_pointer(&sheet);
    }
    *is_sheet = forced;
    if (!first || (!forced && !first->pieces))
        return NULL;
    if (!first->pieces)
        complete(first, web_face);
    return g_steal_pointer(&first);
}

static PlSheet *find_skins(const PlPart *part, const PlRecognizeOptions *options, int web_face,
                           bool *is_sheet) {
    PlTreatment treatment = options ? options->treatment : PL_TREAT_AUTOMATIC;
    PlSheet *sheet =
        part->closed ? find_either_way_up(part, treatment == PL_TREAT_AS_SHEET, web_face, is_sheet) : NULL;
    *is_sheet = sheet && *is_sheet && treatment != PL_TREAT_AS_MACHINED;
    if (sheet && pl_sheet_is_upside_down(sheet, options ? options->top : pl_vec(0, 0, 0)))
        pl_sheet_flip(sheet);
    return sheet;
}

PlSheet *pl_sheet_find_skins(const PlPart *part, const PlRecognizeOptions *options, bool *is_sheet) {
    return find_skins(part, options, PL_NONE, is_sheet);
}

PlSheet *pl_sheet_find_from_web(const PlPart *part, const PlRecognizeOptions *options, int web_face) {
    bool is_sheet = false;
    g_autoptr(PlSheet) sheet = find_skins(part, options, web_face, &is_sheet);
    return is_sheet ? g_steal_pointer(&sheet) : NULL;
}

PlSheet *pl_sheet_find(const PlPart *part, const PlRecognizeOptions *options) {
    return pl_sheet_find_from_web(part, options, PL_NONE);
}

static void swap_pair(int *pair) {
    int first = pair[0];
    pair[0] = pair[1];
    pair[1] = first;
}

void pl_sheet_flip(PlSheet *sheet) {
    PL_EACH_FACE(face, sheet->part)
        if (sheet->faces[face].skin != PL_SKIN_NONE)
            sheet->faces[face].skin = pl_skin_other(sheet->faces[face].skin);
    PL_EACH_PIECE(id, sheet) {
        swap_pair(sheet->pieces[id].faces);
        sheet->pieces[id].up = sheet->pieces[id].angle != 0 && !sheet->pieces[id].up;
    }
    bool covered = sheet->covered[PL_SKIN_TOP];
    sheet->covered[PL_SKIN_TOP] = sheet->covered[PL_SKIN_BOTTOM];
    sheet->covered[PL_SKIN_BOTTOM] = covered;
    for (int link = 0; link < sheet->n_links; link++)
        swap_pair(sheet->links[link].coedges);
    for (int cut = 0; cut < sheet->n_cuts; cut++)
        swap_pair(sheet->cuts[cut].coedges);
}

PlVec3 pl_sheet_top(const PlSheet *sheet) {
    if (pl_piece_is_flat(sheet, sheet->web))
        return pl_piece_normal(sheet, sheet->web);
    int face = pl_piece_face(sheet, sheet->web);
    return pl_face_nearest(sheet->part, face, sheet->part->faces[face].centroid).normal;
}

bool pl_sheet_is_duct(const PlSheet *sheet) {
    int outlines = 0;
    for (int cut = 0; cut < sheet->n_cuts; cut++)
        outlines += sheet->cuts[cut].kind == PL_CUT_OUTLINE;
    return outlines > 1;
}

int pl_sheet_across(const PlSheet *sheet, int coedge) {
    const PlCoedge *use = &sheet->part->coedges[coedge];
    if (pl_sheet_skin_across(sheet, coedge) != sheet->faces[use->face].skin || sheet->seams[use->edge])
        return PL_NONE;
    return sheet->folds[use->edge] != PL_NONE ? sheet->folds[use->edge] : sheet->faces[use->neighbour].piece;
}

int pl_sheet_rim_next(const PlSheet *sheet, int coedge) {
    int next = pl_coedge_next(sheet->part, coedge);
    for (int i = 0; i < MOST_FACES_AT_VERTEX && pl_sheet_across(sheet, next) != PL_NONE; i++)
        next = pl_coedge_next(sheet->part, pl_coedge_twin(sheet->part, next));
    return next;
}

PlSheetEdgeClass pl_sheet_edge_class(const PlSheet *sheet, int coedge) {
    bool line = pl_coedge_edge(sheet->part, coedge)->curve.kind == PL_CURVE_LINE;
    if (pl_sheet_across(sheet, coedge) == PL_NONE)
        return line ? PL_SHEET_EDGE_TRIM_LINE : PL_SHEET_EDGE_TRIM_CURVE;
    return line ? PL_SHEET_EDGE_UNTRIM_LINE : PL_SHEET_EDGE_UNTRIM_CURVE;
}

PlSheetLoopClass pl_sheet_loop_class(const PlSheet *sheet, int loop) {
    if (sheet->part->loops[loop].outer)
        return PL_SHEET_LOOP_OUTER;
    int trimmed = 0;
    PL_EACH_COEDGE(coedge, sheet->part, loop)
        trimmed += pl_sheet_across(sheet, coedge) == PL_NONE;
    if (trimmed == 0)
        return PL_SHEET_LOOP_PRESSED;
    return trimmed == sheet->part->loops[loop].coedges.count ? PL_SHEET_LOOP_CUT : PL_SHEET_LOOP_SLIT;
}

int pl_sheet_link_to(const PlSheet *sheet, int from, int to) {
    PL_EACH_LINK(link, sheet, from)
        if (sheet->links[link].piece == to)
            return link;
    return PL_NONE;
}

bool pl_piece_has_free_edge(const PlSheet *sheet, int piece) {
    const PlPart *part = sheet->part;
    PL_EACH_PIECE_FACE(face, sheet, piece) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            if (!pl_coedge_is_outer(part, coedge))
                break;
            int next = part->coedges[coedge].neighbour;
            if (next != PL_NONE && sheet->faces[next].cut != PL_NONE &&
                sheet->cuts[sheet->faces[next].cut].kind != PL_CUT_BLIND)
                return true;
        }
    }
    return false;
}
