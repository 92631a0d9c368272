!> Heap memory that one thread reuses from block to block, aligned to cache lines.
module minorloop_evaluation_scratch
   use, intrinsic :: iso_c_binding, only: c_ptr, c_null_ptr, c_loc, c_intptr_t, c_int8_t
   use minorloop_base_kinds, only: dp, i8
   use minorloop_graph_sharing, only: graph_type
   implicit none(type, external)
   private
   public :: reserve

   type, public :: region_type
      integer(c_int8_t), allocatable :: bytes(:)
   end type region_type

   !> What an amplitude has formed at a run of points, and which of it the loop at hand takes.
   type, public :: formed_type
      real(dp), pointer, contiguous :: invariants(:, :, :) => null(), chords(:, :, :, :) => null()
      integer, pointer, contiguous :: invariant(:) => null(), chord(:) => null()
      integer(i8) :: skipped = 0 !< the points that come before those of the batch's outputs
      integer(i8) :: active = 0 !< the lanes that hold a point; none until a block's first loop has gathered them
   end type formed_type

   type, public :: scratch_type
      type(region_type) :: state, parts, steps, pool, lanes
      !> Null unless the loops share their sub-integrals. The pool then keeps those from one block to the next.
      type(graph_type), pointer :: graph => null()
      logical :: declined = .false. !< the last attempt would have cost too much; it then reports no memory
      type(formed_type) :: formed !< stands for a batch's invariants and chords, if it has a loop's list of them
   end type scratch_type

   integer(i8), parameter :: cache_line = 64
   !> glibc gives freed memory back to the system beyond twice the largest block that it has seen. With a pool that
   !> outweighs all else, a call that repeats takes the same memory again. Pages that it never touches cost nothing.
   integer(i8), parameter, public :: least_pool = 2**23

contains

   !> At least `wanted` bytes, or null if there is no memory. The first `kept` are as before, and the rest undefined.
   type(c_ptr) function reserve(region, wanted, kept) result(address)
      type(region_type), intent(inout), target :: region
      integer(i8), intent(in) :: wanted
      integer(i8), intent(in), optional :: kept
      type(region_type), target :: larger
      integer :: status

      address = c_null_ptr
      if (allocated(region%bytes)) then
         address = c_loc(region%bytes(first_aligned(region)))
         if (size(region%bytes, kind=i8) >= wanted + cache_line) return
         address = c_null_ptr
         if (.not. present(kept)) deallocate (region%bytes)
      end if
      allocate (larger%bytes(wanted + wanted/2 + cache_line), stat=status)
      if (status /= 0) return
      if (allocated(region%bytes)) then
         associate (from => first_aligned(region), to => first_aligned(larger), &
                    count => min(kept, size(region%bytes, kind=i8) - cache_line))
            larger%bytes(to:to + count - 1) = region%bytes(from:from + count - 1)
         end associate
      end if
      call move_alloc(larger%bytes, region%bytes)
      address = c_loc(region%bytes(first_aligned(region)))
   end function reserve

   integer(i8) function first_aligned(region)
      type(region_type), intent(in), target :: region

      first_aligned = 1 + modulo(-int(transfer(c_loc(region%bytes), 0_c_intptr_t), i8), cache_line)
   end function first_aligned
end module minorloop_evaluation_scratch
