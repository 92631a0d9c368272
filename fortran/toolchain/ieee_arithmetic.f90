!> Run at configure time: does this compiler, with these flags, keep the arithmetic that the error control rests on?
program try_arithmetic
   use, intrinsic :: iso_fortran_env, only: dp => real64, i8 => int64
   implicit none(type, external)

   ! Volatile, so that the compiler must compute with them, and cannot know the answers.
   real(dp), volatile :: one = 1, small = 2.0_dp**(-60), near_one = 1 + 2.0_dp**(-30), smallest = tiny(1.0_dp), five = 5
   real(dp), volatile :: stored
   integer(i8), volatile :: nan_bits = int(z'7FF8000000000000', i8)
   real(dp) :: a, b, total, taken

   a = one
   b = small
   total = a + b
   taken = total - a
   call require((a - (total - taken)) + (b - taken) == small .and. taken == 0, "sums are reordered or kept wider")

   a = near_one
   stored = a*a
   a = near_one
   call require(a*a - stored == 0, "products are fused or kept wider")

   a = 3*one
   call require(a/5 == a/five, "divisions become multiplications")

   a = transfer(nan_bits, a)
   call require(a /= a, "NaN is taken not to occur")

   stored = smallest/2
   call require(transfer(stored, 0_i8) /= 0, "subnormal numbers are flushed to zero")

   call require(storage_size(0) == 32, "default integers are not those of C")

contains

   subroutine require(holds, fault)
      logical, intent(in) :: holds
      character(len=*), intent(in) :: fault

      if (holds) return
      print "(a)", fault
      stop 1
   end subroutine require
end program try_arithmetic
