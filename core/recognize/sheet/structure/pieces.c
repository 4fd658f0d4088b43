/* Pairs the skins' faces into pieces, gives sharp folds pieces of their own, and links neighbours. */
#include "core/recognize/sheet/structure/structure.h"

#include "core/base/sets.h"

/* The two sides of one fold are at most this many thicknesses apart. */
static const double FOLD_REACH = 6;

/* Walls that meet at less than this angle are creased into each other, and do not just touch. */
static const double LEAST_CONTACT = PL_RADIANS(60);

/* A bend whose two sides are not offsets of each other, while its other side is being looked for. */
typedef struct {
    int piece;
    PlSkin skin; /* the side that is known, or PL_SKIN_NONE once both are */
    PlVec3 middle;
    double reach;
    int previous; /* between the same two walls */
} Fold;

typedef struct {
    PlSheet *sheet;
    GArray *pieces;
    GArray *folds;
    GHashTable *latest; /* from a pair of walls to their latest fold, plus one */
} Pairing;

typedef struct {
    int from, to;
    PlSkin skin;
    int coedge;
} Border;

static int add_piece(GArray *pieces) {
    PlSheetPiece piece = {.faces = {PL_NONE, PL_NONE}, .parent = PL_NONE, .entry = PL_NONE};
    g_array_append_val(pieces, piece);
    return (int)pieces->len - 1;
}

/* A face joins the piece of the face behind it. That one joined the skins no later, so the walk is short. */
static void pair_faces(Pairing *pairing) {
    PlSheetFace *faces = pairing->sheet->faces;
    int n_faces = pairing->sheet->part->n_faces;
    for (int face = 0; face < n_faces; face++) {
        if (faces[face].opposite == PL_NONE || faces[face].displaced)
            continue;
        int root = face;
        for (int step = 0; step < n_faces && faces[faces[root].opposite].opposite != root &&
                           faces[faces[root].opposite].opposite != PL_NONE;
             step++)
            root = faces[root].opposite;
        if (faces[root].piece == PL_NONE)
            faces[root].piece = faces[faces[root].opposite].piece = add_piece(pairing->pieces);
        faces[face].piece = faces[root].piece;
    }
    for (int face = 0; face < n_faces; face++)
        if (faces[face].displaced)
            faces[face].piece = faces[faces[face].host].piece;
}

/* The piece for one side of a fold between two others: that of its other side if it is near, else a new one.
 */
static int fold_piece(Pairing *pairing, int a, int b, PlSkin skin, PlVec3 middle, double length) {
    gint64 key = (gint64)MIN(a, b) << 32 | MAX(a, b);
    int latest = GPOINTER_TO_INT(g_hash_table_lookup(pairing->latest, &key)) - 1;
    Fold *nearest = NULL;
    double least = INFINITY;
    for (int i = latest; i != PL_NONE; i = g_array_index(pairing->folds, Fold, i).previous) {
        Fold *fold = &g_array_index(pairing->folds, Fold, i);
        double distance = pl_vec_distance(fold->middle, middle);
        if (fold->skin == pl_skin_other(skin) && distance < fmin(least, fold->reach)) {
            least = distance;
            nearest = fold;
        }
    }
    if (nearest) {
        nearest->skin = PL_SKIN_NONE;
        return nearest->piece;
    }

    /* The middle of a closed edge may lie anywhere on it, so half the length is allowed for. */
    Fold fold = {add_piece(pairing->pieces), skin, middle,
                 length / 2 + FOLD_REACH * pairing->sheet->thickness, latest};
    g_array_append_val(pairing->folds, fold);
    g_hash_table_insert(pairing->latest, g_memdup2(&key, sizeof key), GINT_TO_POINTER(pairing->folds->len));
    return fold.piece;
}

/* A rounding with nothing behind it is one side of a fold between the two paired faces that it borders most.
 */
static void place_rounding(Pairing *pairing, int face) {
    PlSheet *sheet = pairing->sheet;
    const PlPart *part = sheet->part;
    int walls[2] = {PL_NONE, PL_NONE};
    double lengths[2] = {0, 0};
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        if (pl_sheet_skin_across(sheet, coedge) != sheet->faces[face].skin)
            continue;
        const PlSheetFace *next = &sheet->faces[part->coedges[coedge].neighbour];
        double length = pl_coedge_edge(part, coedge)->length;
        int slot = next->piece == walls[0] ? 0 : next->piece == walls[1] ? 1 : lengths[1] < lengths[0];
        if (next->opposite != PL_NONE && length > lengths[slot]) {
            walls[slot] = next->piece;
            lengths[slot] = length;
        }
    }
    sheet->faces[face].piece =
        walls[0] == PL_NONE || walls[1] == PL_NONE || part->faces[face].surface.kind == PL_SURFACE_PLANE
            ? add_piece(pairing->pieces)
            : fold_piece(pairing, walls[0], walls[1], sheet->faces[face].skin, part->faces[face].centroid,
                         lengths[0]);
}

/* Whether the other skin runs on smoothly behind an edge. A fold shows on both, so this one is then only
 * rough, as it is where a tiny radius ends a micrometre out of place. */
static bool runs_on_behind(const PlSheet *sheet, const PlEdge *edge) {
    const PlPart *part = sheet->part;
    int curved = part->faces[edge->faces[0]].surface.kind == PL_SURFACE_PLANE;
    int bend = sheet->faces[edge->faces[curved]].opposite, wall = sheet->faces[edge->faces[!curved]].opposite;
    if (bend == PL_NONE || wall == PL_NONE)
        return false;
    PL_EACH_FACE_COEDGE(coedge, part, bend)
        if (part->coedges[coedge].neighbour == wall &&
            fabs(pl_coedge_edge(part, coedge)->angle) <= PL_ROUGH_EDGE)
            return true;
    return false;
}

/* Whether an edge within one skin is the sharp side of a bend, or looks like one. */
static bool is_crease(const PlSheet *sheet, const PlEdge *edge) {
    const PlPart *part = sheet->part;
    if (edge->convexity != PL_EDGE_CONVEX && edge->convexity != PL_EDGE_CONCAVE)
        return false;
    const PlSheetFace *a = &sheet->faces[edge->faces[0]], *b = &sheet->faces[edge->faces[1]];
    if (a->skin == PL_SKIN_NONE || a->skin != b->skin || a->piece == b->piece)
        return false;
    bool flat = part->faces[edge->faces[0]].surface.kind == PL_SURFACE_PLANE &&
                part->faces[edge->faces[1]].surface.kind == PL_SURFACE_PLANE;
    return flat || (fabs(edge->angle) > PL_ROUGH_EDGE && !runs_on_behind(sheet, edge));
}

static void place_crease(Pairing *pairing, int id) {
    PlSheet *sheet = pairing->sheet;
    const PlEdge *edge = &sheet->part->edges[id];
    const PlSheetFace *a = &sheet->faces[edge->faces[0]], *b = &sheet->faces[edge->faces[1]];
    sheet->folds[id] = fold_piece(pairing, a->piece, b->piece, a->skin,
                                  pl_edge_sample_at(sheet->part, id, 0.5).point, edge->length);
}

/* Whether an edge ends where its skin does, or at a seam. */
static bool reaches_rim(const PlSheet *sheet, const PlEdge *edge) {
    for (int side = 0; side < 2; side++) {
        const int beside[] = {pl_coedge_previous(sheet->part, edge->coedges[side]),
                              pl_coedge_next(sheet->part, edge->coedges[side])};
        for (int i = 0; i < 2; i++) {
            int onward = pl_coedge_twin(sheet->part, beside[i]);
            onward = i == 0 ? pl_coedge_previous(sheet->part, onward) : pl_coedge_next(sheet->part, onward);
            if (pl_sheet_skin_across(sheet, beside[i]) != sheet->faces[edge->faces[side]].skin ||
                sheet->seams[sheet->part->coedges[onward].edge])
                return true;
        }
    }
    return false;
}

/* Whether a crease is where the bends of two flanges run into each other. */
static bool is_mitre(const PlPart *part, const PlEdge *edge) {
    const PlSurface *a = &part->faces[edge->faces[0]].surface, *b = &part->faces[edge->faces[1]].surface;
    return a->kind == PL_SURFACE_CYLINDER && b->kind == PL_SURFACE_CYLINDER && a->hollow == b->hollow &&
           a->hollow == (edge->convexity == PL_EDGE_CONCAVE) &&
           !pl_vec_parallel(a->axis, b->axis, PL_ROUGH_EDGE);
}

/* A crease may be where a wall only runs into another: it is straight and steep, and reaches a rim. */
static bool may_be_seam(const Pairing *pairing, const PlEdge *edge) {
    const PlSheet *sheet = pairing->sheet;
    int a = sheet->faces[edge->faces[0]].piece, b = sheet->faces[edge->faces[1]].piece;
    gint64 key = (gint64)MIN(a, b) << 32 | MAX(a, b);
    bool rounded_behind = g_hash_table_contains(pairing->latest, &key);
    return !rounded_behind && edge->curve.kind == PL_CURVE_LINE && fabs(edge->angle) >= LEAST_CONTACT &&
           (sheet->part->faces[edge->faces[0]].surface.kind == PL_SURFACE_PLANE ||
            sheet->part->faces[edge->faces[1]].surface.kind == PL_SURFACE_PLANE) &&
           reaches_rim(sheet, edge);
}

/* Rips the sheet at the creases between walls that proper bends already lead to, since a brake cannot close a
 * ring. Where a seam shows on one skin only, the other wall stands on that skin. Where it shows on both, the
 * corner is solid, and each wall ends at its inside. */
static void find_seams(Pairing *pairing, const GArray *creases) {
    PlSheet *sheet = pairing->sheet;
    const PlPart *part = sheet->part;
    g_autofree int *joined = pl_sets_new((int)pairing->pieces->len);
    PL_EACH_ID(id, creases)
        sheet->seams[id] = may_be_seam(pairing, &part->edges[id]);
    PL_EACH_ID(id, creases)
        sheet->seams[id] |= is_mitre(part, &part->edges[id]) && reaches_rim(sheet, &part->edges[id]);
    PL_EACH_EDGE(id, part) {
        const int *faces = part->edges[id].faces;
        if (!sheet->seams[id] && faces[1] != PL_NONE && sheet->faces[faces[0]].skin != PL_SKIN_NONE &&
            sheet->faces[faces[0]].skin == sheet->faces[faces[1]].skin)
            pl_sets_join(joined, sheet->faces[faces[0]].piece, sheet->faces[faces[1]].piece);
    }
    bool inside[2] = {false, false}, outside[2] = {false, false};
    PL_EACH_ID(id, creases) {
        const PlEdge *edge = &part->edges[id];
        sheet->seams[id] &= pl_sets_find(joined, sheet->faces[edge->faces[0]].piece) ==
                            pl_sets_find(joined, sheet->faces[edge->faces[1]].piece);
        (edge->convexity == PL_EDGE_CONVEX ? outside : inside)[sheet->faces[edge->faces[0]].skin] |=
            sheet->seams[id] && !is_mitre(part, edge);
    }
    sheet->welded = outside[PL_SKIN_TOP] || outside[PL_SKIN_BOTTOM];
    for (PlSkin skin = PL_SKIN_TOP; skin <= PL_SKIN_BOTTOM; skin++)
        sheet->covered[skin] = outside[skin] || (inside[skin] && !outside[pl_skin_other(skin)]);
}

/* A piece that has neither a face nor a sharp edge on one skin is hidden there. */
static void find_hidden_sides(PlSheet *sheet) {
    PL_EACH_PIECE(id, sheet) {
        for (PlSkin skin = PL_SKIN_TOP; skin <= PL_SKIN_BOTTOM; skin++) {
            bool shows = sheet->pieces[id].faces[skin] != PL_NONE || sheet->pieces[id].members.count == 0;
            PL_EACH_LINK(link, sheet, id)
                shows |= sheet->links[link].coedges[skin] != PL_NONE;
            sheet->covered[skin] |= !shows;
        }
    }
}

/* Lists each piece's faces after those of the cuts, and picks its largest on each skin. */
static void gather_members(PlSheet *sheet) {
    const PlPart *part = sheet->part;
    int used = part->n_faces;
    PL_EACH_FACE(face, part) {
        if (sheet->faces[face].piece != PL_NONE) {
            sheet->pieces[sheet->faces[face].piece].members.count++;
            used--;
        }
    }
    PL_EACH_PIECE(id, sheet) {
        int count = sheet->pieces[id].members.count;
        sheet->pieces[id].members = (PlSpan){used, 0};
        used += count;
    }
    PL_EACH_FACE(face, part) {
        if (sheet->faces[face].piece == PL_NONE)
            continue;
        PlSheetPiece *piece = &sheet->pieces[sheet->faces[face].piece];
        int *largest = &piece->faces[sheet->faces[face].skin];
        sheet->members[piece->members.first + piece->members.count++] = face;
        piece->area += part->faces[face].area / 2;
        if (!sheet->faces[face].displaced &&
            (*largest == PL_NONE || part->faces[face].area > part->faces[*largest].area))
            *largest = face;
    }
}

static int compare_borders(const void *a, const void *b) {
    const Border *first = a, *second = b;
    if (first->from != second->from)
        return first->from - second->from;
    return first->to != second->to ? first->to - second->to : first->coedge - second->coedge;
}

static GArray *list_borders(const PlSheet *sheet) {
    const PlPart *part = sheet->part;
    GArray *borders = g_array_new(false, false, sizeof(Border));
    PL_EACH_FACE(face, part) {
        const PlSheetFace *own = &sheet->faces[face];
        if (own->skin == PL_SKIN_NONE)
            continue;
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int across = pl_sheet_across(sheet, coedge);
            if (across == PL_NONE || across == own->piece)
                continue;
            Border out = {own->piece, across, own->skin, coedge};
            Border back = {across, own->piece, own->skin, pl_coedge_twin(part, coedge)};
            g_array_append_val(borders, out);
            if (sheet->folds[part->coedges[coedge].edge] != PL_NONE)
                g_array_append_val(borders, back);
        }
    }
    g_array_sort(borders, compare_borders);
    return borders;
}

static void link_pieces(PlSheet *sheet) {
    const PlPart *part = sheet->part;
    g_autoptr(GArray) borders = list_borders(sheet);
    sheet->links = g_new(PlSheetLink, borders->len);
    for (guint i = 0; i < borders->len; i++) {
        const Border *border = &g_array_index(borders, Border, i);
        PlSpan *span = &sheet->pieces[border->from].links;
        if (span->count == 0)
            span->first = sheet->n_links;
        if (span->count == 0 || sheet->links[sheet->n_links - 1].piece != border->to) {
            sheet->links[sheet->n_links++] = (PlSheetLink){border->to, {PL_NONE, PL_NONE}};
            span->count++;
        }
        int *longest = &sheet->links[sheet->n_links - 1].coedges[border->skin];
        if (*longest == PL_NONE ||
            pl_coedge_edge(part, border->coedge)->length > pl_coedge_edge(part, *longest)->length)
            *longest = border->coedge;
    }
}

void pl_sheet_find_pieces(PlSheet *sheet) {
    const PlPart *part = sheet->part;
    g_autoptr(GArray) folds = g_array_new(false, false, sizeof(Fold));
    g_autoptr(GHashTable) latest = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    Pairing pairing = {sheet, g_array_new(false, false, sizeof(PlSheetPiece)), folds, latest};

    pair_faces(&pairing);
    PL_EACH_FACE(face, part)
        if (sheet->faces[face].skin != PL_SKIN_NONE && sheet->faces[face].piece == PL_NONE)
            place_rounding(&pairing, face);
    sheet->folds = pl_ids_new(part->n_edges);
    sheet->seams = g_new0(bool, part->n_edges);
    g_autoptr(GArray) creases = pl_id_list_new();
    PL_EACH_EDGE(edge, part)
        if (is_crease(sheet, &part->edges[edge]))
            pl_ids_add(creases, edge);
    find_seams(&pairing, creases);
    PL_EACH_ID(edge, creases)
        if (!sheet->seams[edge])
            place_crease(&pairing, edge);

    sheet->n_pieces = (int)pairing.pieces->len;
    sheet->pieces = (PlSheetPiece *)g_array_free(pairing.pieces, false);
    gather_members(sheet);
    link_pieces(sheet);
    find_hidden_sides(sheet);
}
