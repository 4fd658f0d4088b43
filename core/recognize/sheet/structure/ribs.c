/* Finds darts: small closed patches that interrupt a bend and reach into both of its walls. */
#include "core/recognize/sheet/structure/structure.h"

#include "core/base/sets.h"

/* A dart has no more pieces than this, rounded edges and all. */
static const int MOST_RIB_PIECES = 64;

typedef struct {
    const PlSheet *sheet;
    int bend, walls[2];
    int *flooded_by; /* by piece: the link whose flood last reached it */
    GArray *patch;
} Search;

/* The two flat pieces that border a bend longest. */
static bool find_walls(Search *search) {
    const PlSheet *sheet = search->sheet;
    double lengths[2] = {0, 0};
    PL_EACH_LINK(link, sheet, search->bend) {
        int slot = lengths[1] < lengths[0];
        if (pl_piece_is_flat(sheet, sheet->links[link].piece) &&
            pl_link_length(sheet, link) > lengths[slot]) {
            lengths[slot] = pl_link_length(sheet, link);
            search->walls[slot] = sheet->links[link].piece;
        }
    }
    return lengths[0] > 0 && lengths[1] > 0;
}

static bool continues_bend(const Search *search, int piece) {
    const PlSheet *sheet = search->sheet;
    const PlPart *part = sheet->part;
    int face = pl_piece_face(sheet, piece);
    if (face == PL_NONE)
        return false;
    int own = sheet->pieces[search->bend].faces[sheet->faces[face].skin];
    return own != PL_NONE &&
           pl_surface_same(&part->faces[own].surface, &part->faces[face].surface, part->faces[face].centroid,
                           PL_SHEET_SLACK(part->tolerance), part->angle_tolerance);
}

/* Floods from one end of the bend as far as the walls and the bend's other stretches. */
static bool flood_dart(Search *search, int start) {
    const PlSheet *sheet = search->sheet;
    double room = fmin(sheet->pieces[search->walls[0]].area, sheet->pieces[search->walls[1]].area);
    bool touches[2] = {false, false};
    g_array_set_size(search->patch, 0);
    pl_ids_add(search->patch, sheet->links[start].piece);
    search->flooded_by[sheet->links[start].piece] = start;
    PL_EACH_ID(piece, search->patch) {
        room -= sheet->pieces[piece].area;
        if (room < 0 || piece == sheet->web || (int)search->patch->len > MOST_RIB_PIECES ||
            pl_piece_has_free_edge(sheet, piece))
            return false;
        PL_EACH_LINK(link, sheet, piece) {
            int next = sheet->links[link].piece;
            if (next == search->walls[0] || next == search->walls[1]) {
                touches[next == search->walls[1]] = true;
            } else if (search->flooded_by[next] != start && !continues_bend(search, next)) {
                search->flooded_by[next] = start;
                pl_ids_add(search->patch, next);
            }
        }
    }
    return touches[0] && touches[1];
}

int *pl_sheet_find_ribs(const PlSheet *sheet) {
    int *ribs = pl_ids_new(sheet->n_pieces);
    g_autofree int *flooded_by = pl_ids_new(sheet->n_pieces);
    g_autoptr(GArray) patch = pl_id_list_new();
    PL_EACH_PIECE(bend, sheet) {
        Search search = {sheet, bend, {PL_NONE, PL_NONE}, flooded_by, patch};
        if (ribs[bend] != PL_NONE || !pl_piece_is(sheet, bend, PL_SURFACE_CYLINDER) || !find_walls(&search))
            continue;
        PL_EACH_LINK(link, sheet, bend) {
            int end = sheet->links[link].piece;
            if (end == search.walls[0] || end == search.walls[1] || ribs[end] != PL_NONE ||
                !flood_dart(&search, link))
                continue;
            PL_EACH_ID(piece, patch)
                ribs[piece] = bend;
        }
    }
    return ribs;
}
