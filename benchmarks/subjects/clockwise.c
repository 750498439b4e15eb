// An optimizing Clockwise interpreter, for measuring how well rare faults are found.
// Usage: clockwise FILE. Build with -DFAULT=N to plant one of these in a fast path:
//
//   1  a run of `+` and `-` that comes to exactly 16 is taken to fit five bits
//   2  `S` and a run that comes to -3 or less lose the sign
//   3  seven `;` that make a whole byte take a negative odd number for even
//   4  three or more `.` that pass the end of the input go on from its very start
//   5  seven `.;` that copy a whole byte leave the accumulator as it was
//   6  five, seven or more `+;`, if an odd number, add one too few
//   7  a counting loop that writes only in its second block is skipped as silent
//   8  a block that starts heading north is taken for the one that starts there heading south
//   9  a block that is full loses its last command
//  10  a leap westward over eight or more spaces goes one cell too far
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef FAULT
#define FAULT 0
#endif

enum { EAST, SOUTH, WEST, NORTH };
enum { MOST_COMMANDS = 48, MOST_MOVES = 4096, LEAP = 8, BYTE = 7 };

typedef enum { ADD_SHORT, ADD, SET, WRITE, READ, COPY, COUNT_OUT } Kind;

typedef struct {
  Kind kind;
  int amount;
} Op;

typedef struct {
  int x, y, heading;
} Place;

// The commands from one place up to a `?` or `!`, the end of the run, or as many as fit.
typedef struct {
  Op ops[MOST_COMMANDS];
  int size;
  Place end;
  int test;  // The command at `end`, or 0 if that is left to the next block.
  int writes;
  int only_adds;  // To the accumulator,
  int step;       // and this much.
} Block;

static unsigned char *cells, *input;
static Block** blocks;
static int width, height;
static long long accumulator;
static size_t input_bits, next_bit;
static int pending, pending_bits;

static void fail(const char* message) {
  fprintf(stderr, "%s\n", message);
  exit(1);
}

static void* checked(void* memory) {
  if (!memory) {
    fail("out of memory");
  }
  return memory;
}

static unsigned char* read_all(FILE* file, size_t* size) {
  unsigned char* bytes = NULL;
  *size = 0;
  for (size_t room = 1024;; room *= 2) {
    bytes = checked(realloc(bytes, room));
    *size += fread(bytes + *size, 1, room - *size, file);
    if (*size < room) {
      return bytes;
    }
  }
}

// Measures the text, and fills the cells once there are any.
static void lay_out(const unsigned char* text, size_t size) {
  int x = 0, y = 0;
  for (size_t at = 0; at < size; ++at) {
    if (text[at] == '\r' || text[at] == '\n') {
      at += text[at] == '\r' && at + 1 < size && text[at + 1] == '\n';
      x = 0;
      ++y;
    } else if ((text[at] & 0xC0) != 0x80) {
      if (cells) {
        cells[(size_t)y * width + x] = text[at];
      }
      if (++x > width) {
        width = x;
      }
    }
  }
  height = y + (x > 0);
}

static void advance(Place* place) {
  place->x += (place->heading == EAST) - (place->heading == WEST);
  place->y += (place->heading == SOUTH) - (place->heading == NORTH);
}

static int is_home(Place place) { return place.x == 0 && place.y == 0; }

static int is_outside(Place place) {
  return place.x < 0 || place.x >= width || place.y < 0 || place.y >= height;
}

static void leap_over_spaces(Place* place) {
  const unsigned char* row = cells + (size_t)place->y * width;
  if (place->heading == EAST) {
    while (place->x + LEAP < width && !memcmp(row + place->x, "        ", LEAP)) {
      place->x += LEAP;
    }
  } else if (place->heading == WEST) {
    const int start = place->x;
    while (place->x > LEAP + 1 && !memcmp(row + place->x - LEAP + 1, "        ", LEAP)) {
      place->x -= LEAP;
    }
    if (FAULT == 10 && place->x != start) {
      --place->x;
    }
  }
}

static void trace(Block* block, Place place, char* commands) {
  int size = 0;
  for (int moves = 0; moves < MOST_MOVES && size < MOST_COMMANDS; ++moves) {
    leap_over_spaces(&place);
    const int cell = cells[(size_t)place.y * width + place.x];
    if (cell == '?' || cell == '!') {
      block->test = cell;
      break;
    }
    if (cell == 'R') {
      place.heading = (place.heading + 1) % 4;
    }
    if (cell && strchr("+-S.;", cell)) {
      commands[size++] = (char)cell;
    }
    advance(&place);
    if (is_home(place) || is_outside(place)) {
      break;
    }
  }
  if (FAULT == 9 && size == MOST_COMMANDS) {
    --size;
  }
  commands[size] = 0;
  block->end = place;
}

static int take_repeats(const char** commands, const char* pattern, int fewest) {
  const size_t length = strlen(pattern);
  int count = 0;
  while (!strncmp(*commands + count * length, pattern, length)) {
    ++count;
  }
  if (count < fewest) {
    return 0;
  }
  *commands += count * length;
  return count;
}

static int take_sum(const char** commands) {
  int sum = 0;
  for (; **commands == '+' || **commands == '-'; ++*commands) {
    sum += **commands == '+' ? 1 : -1;
  }
  return sum;
}

static Op take_op(const char** commands) {
  int amount;
  if ((amount = take_repeats(commands, ".;", 2))) {
    return (Op){COPY, amount};
  }
  if ((amount = take_repeats(commands, "+;", 4))) {
    return (Op){COUNT_OUT, amount};
  }
  if ((amount = take_repeats(commands, ";", 1))) {
    return (Op){WRITE, amount};
  }
  if ((amount = take_repeats(commands, ".", 1))) {
    return (Op){READ, amount};
  }
  if (take_repeats(commands, "S", 1)) {
    amount = take_sum(commands);
    if (amount >= -2) {
      return (Op){SET, amount};
    }
    return (Op){SET, FAULT == 2 ? -amount : amount};
  }
  amount = take_sum(commands);
  if (amount >= -16 && amount <= (FAULT == 1 ? 16 : 15)) {
    return (Op){ADD_SHORT, amount & 31};
  }
  return (Op){ADD, amount};
}

static Block* block_at(Place place) {
  const int side = FAULT == 8 && place.heading == NORTH ? SOUTH : place.heading;
  Block** slot = &blocks[((size_t)place.y * width + place.x) * 4 + side];
  if (!*slot) {
    Block* block = *slot = checked(calloc(1, sizeof(Block)));
    char commands[MOST_COMMANDS + 1];
    trace(block, place, commands);
    block->writes = strchr(commands, ';') != NULL;
    block->only_adds = !strpbrk(commands, "S.");
    for (const char* at = commands; *at; ++at) {
      block->step += (*at == '+') - (*at == '-');
    }
    for (const char* at = commands; *at;) {
      block->ops[block->size++] = take_op(&at);
    }
  }
  return *slot;
}

static void write_bit(int bit) {
  pending = pending << 1 | bit;
  if (++pending_bits == BYTE) {
    putchar(pending);
    pending = pending_bits = 0;
  }
}

static void write_run(int count) {
  for (; count > 0 && (pending_bits != 0 || count < BYTE); --count) {
    write_bit(accumulator & 1);
  }
  if (count == 0) {
    return;
  }
  putchar((FAULT == 3 ? accumulator % 2 == 1 : accumulator & 1) ? 127 : 0);
  write_run(count - BYTE);
}

static void read_run(int count) {
  if (input_bits == 0) {
    fail("there is no input");
  }
  if (count >= 3) {
    next_bit += count - 1;
    if (next_bit >= input_bits) {
      next_bit = FAULT == 4 ? 0 : next_bit % input_bits;
    }
    count = 1;
  }
  for (; count > 0; --count) {
    accumulator = (accumulator & ~1LL) | (input[next_bit / BYTE] >> (6 - next_bit % BYTE) & 1);
    next_bit = (next_bit + 1) % input_bits;
  }
}

static void copy_run(int count) {
  while (count > 0) {
    if (count >= BYTE && pending_bits == 0 && next_bit % BYTE == 0 && input_bits != 0) {
      const int byte = input[next_bit / BYTE] & 127;
      putchar(byte);
      if (FAULT != 5) {
        accumulator = (accumulator & ~1LL) | (byte & 1);
      }
      next_bit = (next_bit + BYTE) % input_bits;
      count -= BYTE;
    } else {
      read_run(1);
      write_bit(accumulator & 1);
      --count;
    }
  }
}

static void count_out(int count) {
  const int first = ~accumulator & 1;
  for (int pairs = count / 2; pairs > 0; --pairs) {
    write_bit(first);
    write_bit(!first);
    accumulator += 2;
  }
  if (count % 2) {
    write_bit(first);
    if (FAULT != 6) {
      ++accumulator;
    }
  }
}

static void run_block(const Block* block) {
  for (const Op* op = block->ops; op < block->ops + block->size; ++op) {
    switch (op->kind) {
      case ADD_SHORT:
        accumulator += (op->amount ^ 16) - 16;
        break;
      case ADD:
        accumulator += op->amount;
        break;
      case SET:
        accumulator = op->amount;
        break;
      case WRITE:
        write_run(op->amount);
        break;
      case READ:
        read_run(op->amount);
        break;
      case COPY:
        copy_run(op->amount);
        break;
      case COUNT_OUT:
        count_out(op->amount);
    }
  }
}

static long long laps_to_zero(long long from, int step) {
  return from % step == 0 && -from / step >= 0 ? -from / step : LLONG_MAX;
}

// A counting loop is entered at one `?` and left at another. Skips the laps in which both turn.
static void skip_laps(const Block* first, const Block* second) {
  const int step = first->step + second->step;
  if (!first->only_adds || !second->only_adds || step == 0) {
    return;
  }
  if (first->writes || (FAULT != 7 && second->writes)) {
    return;
  }
  const long long to_first = laps_to_zero(accumulator + first->step, step);
  const long long to_second = laps_to_zero(accumulator + step, step);
  const long long laps = to_first < to_second ? to_first : to_second;
  if (laps != LLONG_MAX) {
    accumulator += laps * step;
  }
}

int main(int count, char** arguments) {
  FILE* file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  if (!file) {
    fail("usage: clockwise FILE");
  }
  size_t size;
  const unsigned char* text = read_all(file, &size);
  lay_out(text, size);
  if (width == 0) {
    fail("the program is empty");
  }
  size_t area = (size_t)width * height;
  cells = memset(checked(malloc(area)), ' ', area);
  blocks = checked(calloc(area * 4, sizeof(Block*)));
  lay_out(text, size);
  input = read_all(stdin, &size);
  input_bits = size * BYTE;

  Place place = {0, 0, EAST};
  const Block *last = NULL, *before_last = NULL;  // Only blocks whose `?` has turned.
  do {
    const Block* block = block_at(place);
    if (block == before_last && last) {
      skip_laps(block, last);
    }
    run_block(block);
    before_last = last;
    last = block->test == '?' && accumulator != 0 ? block : NULL;
    place = block->end;
    if (block->test) {
      if ((block->test == '?') == (accumulator != 0)) {
        place.heading = (place.heading + 1) % 4;
      }
      advance(&place);
    }
    if (is_outside(place)) {
      fail("the PC left the grid");
    }
  } while (!is_home(place));
  return 0;
}
