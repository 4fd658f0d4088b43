/* The outline and the openings: the edge of all the material, seen through the thickness. From one skin, that
 * is the border of the skin together with the faces of cuts that lean toward it. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/flatten/steps.h"

/* By skin, the bit for a face of a cut that leans toward it. */
enum {
    LEANS_UP = 1 << PL_SKIN_TOP,
    LEANS_DOWN = 1 << PL_SKIN_BOTTOM,
};

typedef struct {
    const PlUnfolding *unfolding;
    const PlSheet *sheet;
    const PlPart *part;
    guint8 *leans;   /* by face */
    bool *seen[2];   /* by skin and face: it shows from that skin's side */
    bool *walked[2]; /* by skin and coedge */
    bool doubtful;   /* some edge could not be followed at its outermost */
    bool pressed;    /* some edge runs through a pressed feature */
} Cutter;

/* A closed path that is cut. */
typedef struct {
    PlPath *path;
    int feature;
    bool bent; /* it runs through several pieces */
} Contour;

static int lean_toward(const Cutter *cutter, PlVec3 normal, PlVec3 top) {
    double least = fmax(PL_PAIR_SLACK(cutter->part->angle_tolerance),
                        PL_PAIR_SLACK(cutter->unfolding->tolerance) / cutter->sheet->thickness);
    double rise = pl_vec_dot(normal, top);
    least = fmin(least, 0.5);
    return rise > least ? LEANS_UP : rise < -least ? LEANS_DOWN : 0;
}

/* Compares a face with the skins where it meets them, or else with the nearest one. */
static int measure_lean(Cutter *cutter, int face) {
    const PlPart *part = cutter->part;
    int leans = 0;
    bool touches = false, rounded = false, regular = true;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int next = part->coedges[coedge].neighbour;
        bool smooth = pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH;
        if (next == PL_NONE || cutter->sheet->faces[next].skin == PL_SKIN_NONE) {
            regular &= smooth || next == PL_NONE || part->faces[next].surface.kind == PL_SURFACE_PLANE;
            continue;
        }
        touches = true;
        rounded |= smooth;
        regular &= !smooth || pl_crest_reach(cutter->unfolding, pl_coedge_twin(part, coedge)) > 0;
        for (int i = 0; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
            PlSample sample = pl_coedge_sample(part, coedge, i);
            leans |= lean_toward(
                cutter, sample.normals[0],
                pl_vec_scale(sample.normals[1], cutter->sheet->faces[next].skin == PL_SKIN_TOP ? 1 : -1));
        }
    }

    /* The crest of a fully rounded edge lies inside its face. It is found from the radius, but not into a
     * mitre. */
    cutter->doubtful |= rounded && !regular && leans == (LEANS_UP | LEANS_DOWN);
    if (touches)
        return leans;
    PlNode spot = pl_face_interior(part, face);
    int piece = pl_unfolding_locate(cutter->unfolding, face, spot.point);
    return lean_toward(cutter, spot.normal, pl_unfolding_map(cutter->unfolding, piece, spot.point).normal);
}

/* A face shows from a skin unless it leans away, or is square and goes on down to what does. */
static bool shows_from(const Cutter *cutter, int face, PlSkin skin) {
    if (cutter->leans[face] != 0)
        return cutter->leans[face] == 1 << skin;
    PL_EACH_FACE_COEDGE(coedge, cutter->part, face) {
        int next = cutter->part->coedges[coedge].neighbour;
        if (next != PL_NONE && cutter->leans[next] & 1 << !skin)
            return false;
    }
    return true;
}

/* Spreads from a skin over a cut. Returns whether that took in all that leans toward the skin. */
static bool spread(Cutter *cutter, const int *faces, int count, PlSkin skin) {
    const PlPart *part = cutter->part;
    bool *seen = cutter->seen[skin];
    g_autofree int *queue = g_new(int, count);
    int queued = 0;
    for (int i = 0; i < count; i++) {
        bool touches = false;
        PL_EACH_FACE_COEDGE(coedge, part, faces[i])
            touches |= part->coedges[coedge].neighbour != PL_NONE &&
                       cutter->sheet->faces[part->coedges[coedge].neighbour].skin == skin;
        if (touches && shows_from(cutter, faces[i], skin))
            seen[queue[queued++] = faces[i]] = true;
    }
    for (int i = 0; i < queued; i++) {
        PL_EACH_FACE_COEDGE(coedge, part, queue[i]) {
            int next = part->coedges[coedge].neighbour;
            if (next != PL_NONE && !seen[next] && cutter->sheet->faces[next].skin == PL_SKIN_NONE &&
                shows_from(cutter, next, skin))
                seen[queue[queued++] = next] = true;
        }
    }
    for (int i = 0; i < count; i++)
        if (cutter->leans[faces[i]] & 1 << skin && !seen[faces[i]])
            return false;
    return true;
}

static void free_path(gpointer path) {
    pl_path_free(path);
}

/* The pieces that one cut passes through. */
typedef struct {
    int piece; /* any of them */
    bool bent; /* there are several */
    bool folded, stretched, pressed;
} Passage;

static Passage survey_passage(const Cutter *cutter, const int *faces, int count) {
    const PlSheet *sheet = cutter->sheet;
    const PlPart *part = cutter->part;
    Passage passage = {PL_NONE};
    for (int i = 0; i < count; i++) {
        PL_EACH_FACE_COEDGE(coedge, part, faces[i]) {
            int next = part->coedges[coedge].neighbour,
                piece = next == PL_NONE ? PL_NONE : sheet->faces[next].piece;
            if (piece == PL_NONE)
                continue;
            const PlPlacement *placement = &cutter->unfolding->pieces[piece];
            int fold = sheet->folds[part->coedges[pl_coedge_next(part, pl_coedge_twin(part, coedge))].edge];
            passage.bent |= passage.piece != PL_NONE && piece != passage.piece;
            passage.piece = piece;
            passage.folded |= fold != PL_NONE || placement->chart->kind == PL_CHART_FOLD;
            passage.stretched |= placement->stretched;
            passage.pressed |= placement->pressed;
        }
    }
    return passage;
}

/* The closed paths along which what shows from a skin ends at a cut. */
static GPtrArray *trace_borders(Cutter *cutter, const int *faces, int count, PlSkin skin) {
    const PlPart *part = cutter->part;
    const bool *seen = cutter->seen[skin];
    GPtrArray *paths = g_ptr_array_new_with_free_func(free_path);
    g_autoptr(GArray) border = g_array_new(false, false, sizeof(int));
    for (int i = 0; i < count; i++) {
        PL_EACH_FACE_COEDGE(coedge, part, faces[i]) {
            int next = part->coedges[coedge].neighbour;
            if (next == PL_NONE || seen[faces[i]] == seen[next])
                continue;
            g_array_set_size(border, 0);
            for (int at = seen[next] ? pl_coedge_twin(part, coedge) : coedge; !cutter->walked[skin][at];
                 at = pl_border_next(part, seen, at)) {
                cutter->walked[skin][at] = true;
                g_array_append_val(border, at);
            }
            if (border->len == 0)
                continue;
            PlPath *path =
                pl_trace(cutter->unfolding, (const int *)border->data, (int)border->len, seen, true);
            if (skin == PL_SKIN_BOTTOM)
                pl_path_reverse(path);
            g_ptr_array_add(paths, path);
        }
    }
    return paths;
}

/* A hole that is drilled in a stretched flange stays round. */
static void keep_round(const Cutter *cutter, int face, const Passage *passage, GPtrArray *paths) {
    const PlFace *bore = &cutter->part->faces[face];
    if (bore->surface.kind != PL_SURFACE_CYLINDER || cutter->leans[face] == (LEANS_UP | LEANS_DOWN) ||
        paths->len != 1 || passage->bent)
        return;
    pl_path_free(paths->pdata[0]);
    paths->pdata[0] =
        pl_path_new_circle(pl_unfolding_map(cutter->unfolding, passage->piece, bore->centroid).point,
                           -bore->surface.radius, face);
}

/* A tapped hole is cut at the crest of its thread. Returns NULL for any other cut. */
static GPtrArray *trace_tapped(const Cutter *cutter, int cut, const Passage *passage) {
    PlSurface bore;
    if (passage->bent || !pl_sheet_find_thread(cutter->sheet, cut, &bore))
        return NULL;
    const PlSheetCut *hole = &cutter->sheet->cuts[cut];
    PlVec3 rim = pl_coedge_sample(cutter->part, hole->coedges[PL_SKIN_TOP], 0).point;
    PlVec3 centre = pl_axis_foot(bore.origin, bore.axis, rim);
    GPtrArray *paths = g_ptr_array_new_with_free_func(free_path);
    g_ptr_array_add(paths,
                    pl_path_new_circle(pl_unfolding_map(cutter->unfolding, passage->piece, centre).point,
                                       -bore.radius, cutter->sheet->members[hole->members.first]));
    return paths;
}

/* One skin is enough, unless some of the cut does not show from it or the skins part at a sharp bend. */
static GPtrArray *trace_cut(Cutter *cutter, const int *faces, int count, const Passage *passage) {
    for (int i = 0; i < count; i++)
        cutter->leans[faces[i]] = measure_lean(cutter, faces[i]);
    bool whole = spread(cutter, faces, count, PL_SKIN_TOP);
    g_autoptr(GPtrArray) top = trace_borders(cutter, faces, count, PL_SKIN_TOP);
    if (passage->stretched && count == 1)
        keep_round(cutter, faces[0], passage, top);
    for (guint i = 0; passage->stretched && i < top->len; i++)
        top->pdata[i] = pl_path_untangle(top->pdata[i], cutter->unfolding->tolerance);
    if ((whole && !passage->folded) || passage->stretched)
        return g_steal_pointer(&top);

    bool whole_below = spread(cutter, faces, count, PL_SKIN_BOTTOM);
    g_autoptr(GPtrArray) bottom = trace_borders(cutter, faces, count, PL_SKIN_BOTTOM);
    if (whole_below && !passage->folded)
        return g_steal_pointer(&bottom);
    PlPath *envelope = top->len == 1 && bottom->len == 1
                           ? pl_path_envelope(top->pdata[0], bottom->pdata[0], cutter->sheet->thickness / 4,
                                              cutter->unfolding->tolerance)
                           : NULL;
    cutter->doubtful |= !envelope;
    if (envelope) {
        g_ptr_array_set_size(top, 0);
        g_ptr_array_add(top, envelope);
    }
    return g_steal_pointer(&top);
}

static void add_contours(Cutter *cutter, int id, GArray *contours) {
    const PlSheetCut *cut = &cutter->sheet->cuts[id];
    const PlReading *reading = cutter->unfolding->reading;
    const int *faces = cutter->sheet->members + cut->members.first;
    bool pressed = cut->kind != PL_CUT_OUTLINE;
    for (int i = 0; i < cut->members.count; i++)
        pressed &= pl_face_is_pressed(reading, faces[i]);
    if (pressed || cut->kind == PL_CUT_BLIND)
        return;

    Passage passage = survey_passage(cutter, faces, cut->members.count);
    cutter->pressed |= passage.pressed && passage.bent;
    g_autoptr(GPtrArray) paths = trace_tapped(cutter, id, &passage);
    if (!paths)
        paths = trace_cut(cutter, faces, cut->members.count, &passage);
    for (guint i = 0; i < paths->len; i++) {
        const PlPath *path = paths->pdata[i];
        if (fabs(pl_path_area(path)) <= cutter->unfolding->tolerance * pl_path_length(path) / 2 &&
            !passage.bent)
            continue;
        Contour contour = {g_steal_pointer(&paths->pdata[i]), reading->faces[faces[0]].feature, passage.bent};
        g_array_append_val(contours, contour);
    }
}

static void find_overlaps(PlFlat *flat, const GArray *contours, double tolerance) {
    g_autofree const PlPath **paths = g_new(const PlPath *, contours->len);
    int n_bent = 0, last = (int)contours->len;
    for (guint i = 0; i < contours->len; i++) {
        const Contour *contour = &g_array_index(contours, Contour, i);
        paths[contour->bent ? n_bent++ : --last] = contour->path;
    }
    pl_paths_find_overlaps(paths, (int)contours->len, n_bent, tolerance, flat->overlaps);
}

/* The flat takes over every path. Returns whether they are those of one piece of metal. */
static bool add_items(PlFlat *flat, const GArray *contours) {
    int outline = PL_NONE;
    double largest = 0, smallest = 0;
    for (int i = 0; i < (int)contours->len; i++) {
        double area = pl_path_area(g_array_index(contours, Contour, i).path);
        flat->area += area;
        smallest = fmin(smallest, area);
        if (area > largest) {
            largest = area;
            outline = i;
        }
    }
    bool enclosed = true;
    for (int i = 0; i < (int)contours->len; i++) {
        const Contour *contour = &g_array_index(contours, Contour, i);
        pl_flat_add(flat, i == outline ? PL_LAYER_OUTLINE : PL_LAYER_INTERIOR, contour->path,
                    i == outline ? PL_NONE : contour->feature);
        flat->cut_length += pl_path_length(contour->path);

        /* A tab that is longer than its opening turns that inside out, which is an overlap and no second
         * blank. */
        enclosed &= i == outline || contour->bent || pl_path_area(contour->path) <= 0;
    }
    flat->pierces = (int)contours->len;
    return outline != PL_NONE && enclosed && largest > -smallest && isfinite(flat->cut_length);
}

bool pl_flat_add_cuts(PlFlat *flat, const PlUnfolding *unfolding, GError **error) {
    const PlSheet *sheet = unfolding->sheet;
    const PlPart *part = unfolding->part;
    g_autofree guint8 *leans = g_new0(guint8, part->n_faces);
    g_autofree bool *seen = g_new0(bool, 2 * (gsize)part->n_faces);
    g_autofree bool *walked = g_new0(bool, 2 * (gsize)part->n_coedges);
    Cutter cutter = {
        unfolding, sheet, part, leans, {seen, seen + part->n_faces}, {walked, walked + part->n_coedges}};
    PL_EACH_FACE(face, part) {
        PlSkin skin = sheet->faces[face].skin;
        if (skin != PL_SKIN_NONE) {
            cutter.seen[skin][face] = true;
            leans[face] = 1 << skin;
        }
    }

    g_autoptr(GArray) contours = g_array_new(false, false, sizeof(Contour));
    for (int cut = 0; cut < sheet->n_cuts; cut++)
        add_contours(&cutter, cut, contours);
    if (!add_items(flat, contours)) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_UNSUITABLE,
                            _("its edges do not unfold into one outline"));
        return false;
    }
    find_overlaps(flat, contours, unfolding->tolerance);

    if (cutter.doubtful)
        pl_flat_warn(flat, _("An edge is not square to the sheet and could not be followed at its outermost. "
                             "It is drawn where it meets a skin."));
    if (cutter.pressed)
        pl_flat_warn(flat, _("A pressed feature runs out at a cut edge, which is approximate there."));
    flat->approximate |= cutter.doubtful || cutter.pressed;
    return true;
}
