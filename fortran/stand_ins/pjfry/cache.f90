!> The latest integrals of one thread, found again by the bits of their inputs.
module minorloop_stand_ins_pjfry_cache
   use, intrinsic :: iso_c_binding, only: c_associated, c_f_pointer, c_ptr, c_size_t
   use minorloop_base_kinds, only: dp, i8
   use minorloop_stand_ins_threads, only: pjfry_memory, this_thread, thread_memory, thread_type
   implicit none(type, external)
   private
   public :: find_entry, claim_entry, clear_cache

   integer, parameter, public :: pjfry_basis = 1, golem_basis = 2

   !> By the number of lines: a shelf holds every sub-integral of a hexagon, as a scalar and as a tensor.
   integer, parameter :: entries(5) = [16, 32, 48, 32, 16]
   !> The labels of Golem95's basis, which is the larger.
   integer, parameter :: labels(5) = [1, 13, 24, 86, 314]
   integer, parameter :: room(5) = entries*labels

   type, public :: entry_type
      real(dp) :: inputs(15), mu2
      integer :: rank, status
      logical :: filled
      complex(dp), pointer, contiguous :: values(:, :) !< (eps^0 .. eps^-2, label)
   end type entry_type

   type :: shelf_type
      integer :: last_used, last_claimed !< counted from 0
      type(entry_type) :: entry(0:maxval(entries) - 1)
   end type shelf_type

   !> All zeros is an empty cache.
   type :: cache_type
      type(shelf_type) :: shelf(5, pjfry_basis:golem_basis)
      complex(dp) :: values(3, sum(room), pjfry_basis:golem_basis)
   end type cache_type

contains

   !> Null unless the integral is there with exactly this rank: another rank may differ in the last bits.
   function find_entry(basis, lines, rank, inputs, mu2) result(entry)
      integer, value, intent(in) :: basis, lines, rank
      real(dp), intent(in) :: inputs(lines*(lines + 1)/2)
      real(dp), value, intent(in) :: mu2
      type(entry_type), pointer :: entry
      type(cache_type), pointer :: cache
      integer(i8) :: changes
      integer :: at, tried, i

      entry => null()
      cache => own_cache()
      if (.not. associated(cache)) return
      at = cache%shelf(lines, basis)%last_used
      do tried = 1, entries(lines)
         entry => cache%shelf(lines, basis)%entry(at)
         if (entry%filled .and. entry%rank == rank) then
            changes = changed_bits(entry%mu2, mu2)
            ! The caller has just stored the inputs one by one, and a vector load would have to wait for that.
            !GCC$ novector
            !GCC$ unroll 5
            do i = 1, size(inputs)
               changes = ior(changes, changed_bits(entry%inputs(i), inputs(i)))
            end do
            if (changes == 0) then
               cache%shelf(lines, basis)%last_used = at
               return
            end if
         end if
         at = merge(entries(lines), at, at == 0) - 1
      end do
      entry => null()
   end function find_entry

   !> The oldest entry, relabelled and not yet filled. Null if there is no memory.
   function claim_entry(basis, lines, rank, inputs, mu2) result(entry)
      integer, intent(in) :: basis, lines, rank
      real(dp), intent(in) :: inputs(:), mu2
      type(entry_type), pointer :: entry
      type(cache_type), pointer :: cache
      integer :: at, before

      entry => null()
      cache => own_cache()
      if (.not. associated(cache)) return
      at = mod(cache%shelf(lines, basis)%last_claimed + 1, entries(lines))
      cache%shelf(lines, basis)%last_claimed = at
      cache%shelf(lines, basis)%last_used = at
      entry => cache%shelf(lines, basis)%entry(at)
      entry%filled = .false.
      entry%inputs(:size(inputs)) = inputs
      entry%mu2 = mu2
      entry%rank = rank
      before = sum(room(:lines - 1)) + at*labels(lines)
      entry%values => cache%values(:, before + 1:before + labels(lines), basis)
   end function claim_entry

   subroutine clear_cache()
      type(cache_type), pointer :: cache
      integer :: basis, lines

      cache => own_cache()
      if (.not. associated(cache)) return
      do basis = pjfry_basis, golem_basis
         do lines = 1, size(entries)
            cache%shelf(lines, basis)%entry(:entries(lines) - 1)%filled = .false.
         end do
      end do
   end subroutine clear_cache

   function own_cache() result(cache)
      type(cache_type), pointer :: cache
      type(thread_type), pointer :: thread
      type(c_ptr) :: address

      cache => null()
      thread => this_thread(0_i8) ! gfortran 10 takes no function result for a variable
      address = thread_memory(thread, pjfry_memory, storage_size(cache, c_size_t)/8)
      if (c_associated(address)) call c_f_pointer(address, cache)
   end function own_cache

   elemental integer(i8) function changed_bits(a, b)
      real(dp), intent(in) :: a, b

      changed_bits = ieor(transfer(a, 0_i8), transfer(b, 0_i8))
   end function changed_bits
end module minorloop_stand_ins_pjfry_cache
