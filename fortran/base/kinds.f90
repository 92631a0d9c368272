!> The kinds that every layer shares. They are those of C, so no interface converts.
module minorloop_base_kinds
   use, intrinsic :: iso_c_binding, only: c_double, c_int, c_int64_t
   implicit none(type, external)
   private

   integer, parameter, public :: dp = c_double, i4 = c_int, i8 = c_int64_t
   !> By its bits, since ieee_arithmetic would make each caller save the floating-point state.
   real(dp), parameter, public :: not_a_number = transfer(int(z'7FF8000000000000', i8), 1.0_dp)
   complex(dp), parameter, public :: complex_nan = transfer([not_a_number, not_a_number], (1.0_dp, 1.0_dp))
   !> The compiler cannot know its value, so a product with it stays a product.
   real(dp), protected, public :: opaque_one = 1
end module minorloop_base_kinds
