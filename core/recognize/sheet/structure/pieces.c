/* Pairs the skins' faces into pieces, gives sharp folds pieces of their own, and links neighbours. */
#include "core/recognize/sheet/structure/structure.h"

#include "core/base/sets.h"

/* The two sides of one fold are at most this many thicknesses apart. */
static const double FOLD_REACH = 6;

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
        if (faces[face].opposite == PL_NONE)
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
    sheet->faces[face].piece = walls[0] == PL_NONE || walls[1] == PL_NONE
                                   ? add_piece(pairing->pieces)
                                   : fold_piece(pairing, walls[0], walls[1], sheet->faces[face].skin,
                                                part->faces[face].centroid, lengths[0]);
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

static void place_sharp_edge(Pairing *pairing, int id) {
    PlSheet *sheet = pairing->sheet;
    const PlPart *part = sheet->part;
    const PlEdge *edge = &part->edges[id];
    if (edge->convexity != PL_EDGE_CONVEX && edge->convexity != PL_EDGE_CONCAVE)
        return;
    const PlSheetFace *a = &sheet->faces[edge->faces[0]], *b = &sheet->faces[edge->faces[1]];
    if (a->skin == PL_SKIN_NONE || a->skin != b->skin || a->piece == b->piece)
        return;
    bool flat = part->faces[edge->faces[0]].surface.kind == PL_SURFACE_PLANE &&
                part->faces[edge->faces[1]].surface.kind == PL_SURFACE_PLANE;
    if (flat || (fabs(edge->angle) > PL_ROUGH_EDGE && !runs_on_behind(sheet, edge)))
        sheet->folds[id] = fold_piece(pairing, a->piece, b->piece, a->skin,
                                      pl_edge_sample_at(part, id, 0.5).point, edge->length);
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
        if (*largest == PL_NONE || part->faces[face].area > part->faces[*largest].area)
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
    PL_EACH_EDGE(edge, part)
        place_sharp_edge(&pairing, edge);

    sheet->n_pieces = (int)pairing.pieces->len;
    sheet->pieces = (PlSheetPiece *)g_array_free(pairing.pieces, false);
    gather_members(sheet);
    link_pieces(sheet);
}
