!> Gives a number to each distinct list of integers, in the order in which they first come: a hash table.
module minorloop_graph_catalogue
   use minorloop_base_kinds, only: i8
   implicit none(type, external)
   private
   public :: open_catalogue, empty_catalogue, number_of, number_of_list, mixed

   type, public :: catalogue_type
      integer :: count = 0
      integer(i8), allocatable :: key(:, :) !< by number: the length of the list, then the list
      integer :: buckets !< in use: a power of two, which grows with the count so that they stay in the cache
      integer, allocatable :: hash(:) !< by number
      integer, allocatable :: number_in(:) !< by bucket; 0 in an empty one
   end type catalogue_type

contains

   !> Makes room for `capacity` lists, unless there is no memory.
   logical function open_catalogue(catalogue, capacity, longest) result(opened)
      type(catalogue_type), intent(out) :: catalogue
      integer, intent(in) :: capacity, longest
      integer :: buckets, status

      ! At most a quarter is ever taken.
      buckets = shiftl(4, bit_size(capacity) - leadz(max(capacity - 1, 1)))
      allocate (catalogue%key(0:longest, capacity), catalogue%hash(capacity), catalogue%number_in(0:buckets - 1), &
                stat=status)
      opened = status == 0
      catalogue%buckets = 4
      if (opened) call empty_catalogue(catalogue)
   end function open_catalogue

   pure subroutine empty_catalogue(catalogue)
      type(catalogue_type), intent(inout) :: catalogue

      catalogue%number_in(:catalogue%buckets - 1) = 0
      catalogue%count = 0
   end subroutine empty_catalogue

   pure subroutine double_buckets(catalogue)
      type(catalogue_type), intent(inout) :: catalogue
      integer :: number, bucket

      catalogue%buckets = 2*catalogue%buckets
      catalogue%number_in(:catalogue%buckets - 1) = 0
      do number = 1, catalogue%count
         bucket = iand(catalogue%hash(number), catalogue%buckets - 1)
         do while (catalogue%number_in(bucket) /= 0)
            bucket = iand(bucket + 1, catalogue%buckets - 1)
         end do
         catalogue%number_in(bucket) = number
      end do
   end subroutine double_buckets

   !> A hash of 31 bits that has taken in one more word. No product overflows.
   elemental integer(i8) function mixed(hash, word)
      integer(i8), value, intent(in) :: hash, word
      integer(i8), parameter :: golden_ratio = 1327217885 !< times 2**31, after Knuth

      mixed = ibits(ieor(hash, ieor(word, shiftr(word, 32))), 0, 32)*golden_ratio
      mixed = ibits(ieor(mixed, shiftr(mixed, 31)), 0, 31)
   end function mixed

   !> For a caller that has no hash of its own.
   integer function number_of_list(catalogue, key) result(number)
      type(catalogue_type), intent(inout) :: catalogue
      integer(i8), intent(in), contiguous :: key(:)
      integer(i8) :: hash
      integer :: i

      hash = 1
      do i = 1, size(key)
         hash = mixed(hash, key(i))
      end do
      number = number_of(catalogue, size(key), key, hash)
   end function number_of_list

   !> A list that is new gets the next number. The caller sees to it that there is room.
   integer function number_of(catalogue, length, key, hash) result(number)
      type(catalogue_type), intent(inout) :: catalogue
      integer, value, intent(in) :: length
      integer(i8), intent(in) :: key(length)
      integer(i8), value, intent(in) :: hash !< any function of the list
      integer(i8) :: changes
      integer :: bucket, last, i

      last = catalogue%buckets - 1
      bucket = int(iand(hash, int(last, i8)))
      do
         number = catalogue%number_in(bucket)
         if (number == 0) exit
         if (catalogue%key(0, number) == length) then
            changes = 0
            !GCC$ novector
            do i = 1, length
               changes = ior(changes, ieor(catalogue%key(i, number), key(i)))
            end do
            if (changes == 0) return
         end if
         bucket = iand(bucket + 1, last)
      end do
      catalogue%count = catalogue%count + 1
      number = catalogue%count
      catalogue%number_in(bucket) = number
      catalogue%hash(number) = int(ibits(hash, 0, 31))
      catalogue%key(0, number) = length
      !GCC$ novector
      do i = 1, length
         catalogue%key(i, number) = key(i)
      end do
      if (4*catalogue%count > catalogue%buckets) call double_buckets(catalogue)
   end function number_of
end module minorloop_graph_catalogue
