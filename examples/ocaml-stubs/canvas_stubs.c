#include <stdio.h>
#include <caml/alloc.h>
#include <caml/mlvalues.h>

#define SETTER(field)                          \
  CAMLprim value canvas_set_##field(value n)   \
  {                                            \
    printf(#field " %ld\n", Long_val(n));      \
    return Val_unit;                           \
  }

SETTER(width)

CAMLprim value canvas_move(value x, value y)
{
  printf("move %ld %ld\n", Long_val(x), Long_val(y));
  return Val_unit;
}

CAMLprim value canvas_line(value x0, value y0, value x1, value y1, value width, value colour)
{
  printf("line %ld %ld %ld %ld %ld %ld\n", Long_val(x0), Long_val(y0), Long_val(x1), Long_val(y1),
         Long_val(width), Long_val(colour));
  return Val_unit;
}

double canvas_scale(double length)
{
  return 2 * length;
}

CAMLprim value canvas_scale_byte(value length)
{
  return caml_copy_double(canvas_scale(Double_val(length)));
}
